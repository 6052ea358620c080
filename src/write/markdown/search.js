// Written by fp-doc for the search of MkDocs's own themes. That takes the `Lexer:` in `Lexer::bump`
// for the name of a field, and finds nothing. This asks for the two names instead.
window.addEventListener("DOMContentLoaded", () => {
  const worker = window.searchWorker;
  if (!worker) return;
  const post = worker.postMessage.bind(worker);
  worker.postMessage = (message) =>
    post(message.query ? { query: message.query.replace(/:+/g, " ") } : message);
});

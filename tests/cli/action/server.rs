//! A web server on the loopback address, which stands in for a repository's releases.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};

/// Serves the files below `folder` until the tests end, and returns the address. The first
/// `broken_answers` files break off in the middle.
pub fn serve(folder: PathBuf, mut broken_answers: usize) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for connection in listener.incoming() {
            answer(&connection.unwrap(), &folder, &mut broken_answers);
        }
    });
    address
}

/// Like GitHub, it answers the address of a download with a redirection.
fn answer(mut connection: &TcpStream, folder: &Path, broken_answers: &mut usize) {
    let lines = BufReader::new(connection).lines().map_while(Result::ok);
    let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let path = request[0].split(' ').nth(1).unwrap();
    let (head, mut body) =
        match path.strip_prefix("/files/").map(|it| std::fs::read(folder.join(it))) {
            None => (format!("302 Found\r\nLocation: /files{path}"), Vec::new()),
            Some(Ok(content)) => ("200 OK".to_owned(), content),
            Some(Err(_)) => ("404 Not Found".to_owned(), b"Not Found".to_vec()),
        };
    let length = body.len();
    write!(connection, "HTTP/1.1 {head}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n")
        .unwrap();
    if length > 0 && *broken_answers > 0 {
        *broken_answers -= 1;
        body.truncate(length / 2);
    }
    connection.write_all(&body).unwrap();
}

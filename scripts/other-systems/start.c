/* The entry point of a Rust program for the MSVC target. Rust asks Windows for the arguments itself. */

#include <windows.h>

int main(int count, char **arguments);

void mainCRTStartup(void) {
    ExitProcess(main(0, NULL));
}

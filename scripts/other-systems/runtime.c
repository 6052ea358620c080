/* What a Rust library for the MSVC target takes from Microsoft's C runtime. */

#include <windows.h>

int _fltused;

/* Unwinding names the table of this C++ class, and never calls through it. */
__asm__(".data\n.globl \"??_7type_info@@6B@\"\n\"??_7type_info@@6B@\": .quad 0\n.text");

/* The linker sorts sections by name, so these enclose the thread-local data and its callbacks. */
__attribute__((section(".tls"))) char first_data;
__attribute__((section(".tls$ZZZ"))) char last_data;
__attribute__((section(".CRT$XLA"))) const PIMAGE_TLS_CALLBACK before_callbacks = 0;
__attribute__((section(".CRT$XLZ"))) const PIMAGE_TLS_CALLBACK after_callbacks = 0;

ULONG _tls_index;
const IMAGE_TLS_DIRECTORY _tls_used = {
    .StartAddressOfRawData = (ULONG_PTR)&first_data,
    .EndAddressOfRawData = (ULONG_PTR)&last_data,
    .AddressOfIndex = (ULONG_PTR)&_tls_index,
    .AddressOfCallBacks = (ULONG_PTR)(&before_callbacks + 1),
};

BOOL WINAPI _DllMainCRTStartup(HANDLE library, DWORD reason, LPVOID reserved) {
    return TRUE;
}

#include "access/formats/xlsx_library.h"

#include <dlfcn.h>
#include <errno.h>
#include <stddef.h>

#define XLSX_SYMBOL(name) {#name, offsetof(XlsxLibrary, name)},

static const struct {
    const char *name;
    size_t offset;
} symbols[] = {XLSX_FUNCTIONS(XLSX_SYMBOL)};

bool xlsx_library_load(XlsxLibrary *library, Error *error) {
    errno = 0;
    void *handle = dlopen("libxlsxwriter.so." LXW_SOVERSION, RTLD_NOW);
    void *address = handle;
    for (size_t i = 0; address && i < COUNT_OF(symbols); i++) {
        address = dlsym(handle, symbols[i].name);
        memcpy((char *)library + symbols[i].offset, &address, sizeof address);
    }
    if (!address && errno == ENOMEM) {
        return error_no_memory(error);
    }
    if (!address) {
        error_set(error, 0, "cannot load the library that writes workbooks: %s", dlerror());
        error_hint(error, "install libxlsxwriter, or write a .csv file");
    }
    return address != NULL;
}

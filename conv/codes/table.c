#include "conv/codes/table.h"

static const struct {
    const char *name;
    const CodeKind *kind;
    const char *title;
} rows[] = {
#define CODE(name, kind, title) {name, &(kind), title},
#include "conv/codes/table.def"
};

static void refuse_name(Error *error) {
    Buffer titles = {0};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (rows[i].title[0] != '\0') {
            buffer_printf(&titles, " %s", rows[i].title);
        }
    }
    if (buffer_check(&titles, error)) {
        error_set(error, 0, "there is no such processing code");
        error_hint(error, "the codes are%.*s", SLICE_ARGS(buffer_slice(&titles)));
    }
    buffer_release(&titles);
}

const CodeKind *code_kind_take(Scanner *scanner, Error *error) {
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const CodeKind *kind = rows[i].kind;
        Scanner rest = *scanner;
        if (scanner_accept(&rest, rows[i].name) && (!kind->fits || kind->fits(rest))) {
            *scanner = rest;
            return kind;
        }
    }
    refuse_name(error);
    return NULL;
}

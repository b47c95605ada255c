#include "tcl/term.h"

#include <stdio.h>

#define USAGE "TERM width,depth,skip,lf,ff,backspace,printer width,printer depth,type"

enum {
    SIZE_LIMIT = 32767,
    BYTE_LIMIT = 255
};

static const struct {
    const char *name;
    size_t least;
    size_t most;
    size_t usual;
} settings[TERM_SETTING_COUNT] = {
    [TERM_WIDTH] = {"page width", 1, SIZE_LIMIT, 132},
    [TERM_DEPTH] = {"page depth", 0, SIZE_LIMIT, 60},
    [TERM_LINE_SKIP] = {"line skip", 0, BYTE_LIMIT, 0},
    [TERM_LF_DELAY] = {"line feed delay", 0, BYTE_LIMIT, 1},
    [TERM_FF_DELAY] = {"form feed delay", 0, BYTE_LIMIT, 5},
    [TERM_BACKSPACE] = {"backspace", 0, BYTE_LIMIT, 8},
    [TERM_PRINTER_WIDTH] = {"printer's page width", 1, SIZE_LIMIT, 132},
    [TERM_PRINTER_DEPTH] = {"printer's page depth", 0, SIZE_LIMIT, 60},
};

static size_t term_value(const Term *term, TermSetting setting) {
    return term->is_set[setting] ? term->values[setting] : settings[setting].usual;
}

static TermSetting width_of(Device device) {
    return device == DEVICE_PRINTER ? TERM_PRINTER_WIDTH : TERM_WIDTH;
}

static TermSetting depth_of(Device device) {
    return device == DEVICE_PRINTER ? TERM_PRINTER_DEPTH : TERM_DEPTH;
}

PageSize term_usual_page(Device device) {
    return (PageSize){settings[width_of(device)].usual, settings[depth_of(device)].usual,
                      device == DEVICE_PRINTER};
}

PageSize term_page(const Term *term, Device device, PageSize usual) {
    TermSetting width = width_of(device);
    TermSetting depth = depth_of(device);
    PageSize page = usual;
    if (term->is_set[width]) {
        page.width = term->values[width];
    }
    if (term->is_set[depth]) {
        page.paged = term->values[depth] > 0;
        page.depth = page.paged ? term->values[depth] : page.depth;
    }
    return page;
}

void term_append_page_break(const Term *term, Device device, Buffer *out) {
    size_t form_feeds = term_value(term, TERM_FF_DELAY);
    if (device == DEVICE_PRINTER) {
        buffer_append_repeated(out, '\f', form_feeds >= 1);
        return;
    }
    buffer_append_repeated(out, '\n', term_value(term, TERM_LINE_SKIP));
    if (device == DEVICE_SCREEN) {
        buffer_append_byte(out, '\n');
    } else {
        buffer_append_repeated(out, '\f', form_feeds >= 2);
    }
}

static bool set_type(Term *term, Slice type, Error *error) {
    if (type.length > TERM_TYPE_LIMIT) {
        return FAIL_AT(error, type, "a terminal type has at most %d bytes", TERM_TYPE_LIMIT);
    }
    (void)snprintf(term->type, sizeof term->type, "%.*s", SLICE_ARGS(type));
    return true;
}

/* As on PICK, a type of one letter may stand in any position. */
static bool set_parameter(Term *term, size_t position, Slice text, Error *error) {
    if (position > TERM_SETTING_COUNT) {
        return FAIL_AT(error, text, "TERM has only %d parameters", TERM_SETTING_COUNT + 1);
    }
    if (position == TERM_SETTING_COUNT || (text.length == 1 && is_letter(text.data[0]))) {
        return set_type(term, text, error);
    }
    term->is_set[position] = true;
    return (slice_to_count(text, settings[position].most, &term->values[position]) &&
            term->values[position] >= settings[position].least) ||
           FAIL_AT(error, text, "the %s must be a number from %zu to %zu", settings[position].name,
                   settings[position].least, settings[position].most);
}

bool term_set(Term *term, Slice parameters, Error *error) {
    if (slice_equal_any_case(parameters, SLICE("AUTO"))) {
        *term = (Term){0};
        return true;
    }
    Term changed = *term;
    Fields fields = fields_of(parameters, ',');
    Slice text;
    for (size_t position = 0; fields_next(&fields, &text); position++) {
        text = slice_trim(text);
        if (text.length > 0 && !set_parameter(&changed, position, text, error)) {
            error_hint(error, USAGE);
            return false;
        }
    }
    *term = changed;
    return true;
}

void term_describe(const Term *term, PageSize page, Buffer *out) {
    static const char *const labels[] = {"LINE SKIP", "LF DELAY", "FF DELAY", "BACKSPACE"};
    buffer_printf(out, "%20s%9s\n", "TERMINAL", "PRINTER");
    buffer_printf(out, "PAGE WIDTH:%9zu%9zu\n", page.width, term_value(term, TERM_PRINTER_WIDTH));
    buffer_printf(out, "PAGE DEPTH:%9zu%9zu\n",
                  term->is_set[TERM_DEPTH] ? term->values[TERM_DEPTH] : page.depth,
                  term_value(term, TERM_PRINTER_DEPTH));
    for (TermSetting setting = TERM_LINE_SKIP; setting <= TERM_BACKSPACE; setting++) {
        buffer_printf(out, "%-10s:%9zu\n", labels[setting - TERM_LINE_SKIP],
                      term_value(term, setting));
    }
    if (term->type[0]) {
        buffer_printf(out, "TERM TYPE : %8s\n", term->type);
    }
}

#include "conv/codes/mask.h"

#include "base/text.h"

/* The fill that a format character asks for; empty if it is none. */
static Slice fill_of(char format) {
    switch (format) {
    case '#':
        return SLICE(" ");
    case '*':
        return SLICE("*");
    case '%':
        return SLICE("0");
    default:
        return SLICE("");
    }
}

/* The text up to the end of the code, or to a closing parenthesis that nothing in it opens. */
static Slice balanced(Slice text) {
    size_t open = 0;
    size_t length = 0;
    for (; length < text.length && !is_mark(text.data[length]); length++) {
        if (text.data[length] == ')' && open-- == 0) {
            break;
        }
        open += text.data[length] == '(';
    }
    return slice_take(text, length);
}

/* run: {literal character} [('#' | '*' | '%') [count]]. `after` bytes follow the mask. */
static bool parse_run(Scanner *scanner, size_t after, MaskRun *run, Error *error) {
    Slice start = scanner->rest;
    while (scanner->rest.length > after && fill_of(scanner_peek(scanner)).length == 0) {
        scanner_skip(scanner, 1);
    }
    run->literal = scanner_since(scanner, start);
    if (scanner->rest.length == after) {
        return true;
    }
    run->fill = fill_of(scanner_peek(scanner));
    run->width = 1;
    scanner_skip(scanner, 1);
    return !is_digit(scanner_peek(scanner)) ||
           scanner_count(scanner, "the width of a mask", CODE_WIDTH_LIMIT, &run->width, error);
}

static bool parse_runs(Scanner *scanner, size_t length, Mask *mask, Error *error) {
    size_t after = scanner->rest.length - length;
    const MaskRun **link = &mask->first;
    while (scanner->rest.length > after) {
        MaskRun *run = ARENA_NEW(scanner->host->arena, MaskRun, 1, error);
        if (!run || !parse_run(scanner, after, run, error)) {
            return false;
        }
        mask->width += run->width;
        if (mask->width > CODE_WIDTH_LIMIT) {
            return FAIL(error, "the limit for the width of a mask is %d", CODE_WIDTH_LIMIT);
        }
        *link = run;
        link = &run->next;
    }
    return true;
}

bool mask_parse(Scanner *scanner, Mask *mask, Error *error) {
    Slice start = scanner->rest;
    Slice text = balanced(start);
    bool enclosed = false;
    if (scanner_peek(scanner) == '(') {
        /* In (###) ###-#### the parentheses are part of the mask, since more of it follows. */
        Slice inside = balanced(slice_drop(start, 1));
        enclosed = slice_trim(slice_drop(text, inside.length + 2)).length == 0;
        text = enclosed ? inside : text;
        scanner_skip(scanner, enclosed);
    }
    if (!parse_runs(scanner, text.length, mask, error) ||
        (enclosed && !scanner_expect(scanner, ")", error))) {
        return false;
    }
    if (mask->width == 0) {
        scanner->rest = start;
        return scanner_expected(scanner, "an option, or a mask with #, * or %", error);
    }
    return true;
}

bool mask_parse_field(Scanner *scanner, Mask *mask, Error *error) {
    MaskRun *run = ARENA_NEW(scanner->host->arena, MaskRun, 1, error);
    if (!run ||
        !scanner_count(scanner, "the width of a mask", CODE_WIDTH_LIMIT, &run->width, error)) {
        return false;
    }
    run->fill = scanner_at_end(scanner) ? SLICE(" ") : scanner_take_character(scanner);
    *mask = (Mask){.first = run, .width = run->width, .stretches = true};
    return true;
}

void mask_apply(const Mask *mask, Slice data, Buffer *out) {
    size_t width = text_width(data);
    if (mask->stretches && width > mask->width) {
        buffer_append(out, data);
        return;
    }
    while (!mask->from_left && width > mask->width) {
        Character lost = text_first(data);
        data = slice_drop(data, lost.bytes.length);
        width -= lost.width;
    }
    size_t lead = mask->from_left ? 0 : mask->width - width;
    for (const MaskRun *run = mask->first; run; run = run->next) {
        size_t before = size_min(lead, run->width);
        Slice shown = text_fit(data, run->width - before);
        buffer_append(out, run->literal);
        buffer_append_copies(out, run->fill, before);
        buffer_append(out, shown);
        buffer_append_copies(out, run->fill, run->width - before - text_width(shown));
        lead -= before;
        data = slice_drop(data, shown.length);
    }
}

bool mask_remove(const Mask *mask, Slice text, Buffer *out) {
    for (const MaskRun *run = mask->first; run; run = run->next) {
        if (!slice_starts_with(text, run->literal)) {
            return false;
        }
        text = slice_drop(text, run->literal.length);
        Slice data = text_take(text, run->width);
        text = slice_drop(text, data.length);
        while (mask->stretches && run->fill.length > 0 && data.length > run->fill.length &&
               slice_starts_with(data, run->fill)) {
            data = slice_drop(data, run->fill.length);
        }
        buffer_append(out, data);
    }
    return text.length == 0;
}

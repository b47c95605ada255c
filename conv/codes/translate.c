/* The Tfile code: the value is the id of an item in another file, which gives the result. */
#include "base/text.h"
#include "conv/codes/table.h"

#define NO_AMC SIZE_MAX

/* What becomes of a value that has no translation. */
typedef enum Fallback {
    FALLBACK_FAIL,
    FALLBACK_VALUE,
    FALLBACK_NULL
} Fallback;

typedef struct Action {
    const char *letter;
    Fallback input;
    Fallback output;
} Action;

static const Action actions[] = {
    {"V", FALLBACK_FAIL, FALLBACK_FAIL},  {"C", FALLBACK_VALUE, FALLBACK_VALUE},
    {"I", FALLBACK_FAIL, FALLBACK_VALUE}, {"O", FALLBACK_VALUE, FALLBACK_FAIL},
    {"X", FALLBACK_NULL, FALLBACK_NULL},
};

typedef struct Translation {
    Slice file_name; /* as the code gives it */
    size_t file;
    const Action *action;
    size_t value_number; /* 0 for all */
    size_t input_amc;    /* each of the three may be NO_AMC */
    size_t output_amc;
    size_t break_amc;
} Translation;

/* action: ('V' | 'C' | 'I' | 'O' | 'X') [value number] */
static bool parse_action(Scanner *scanner, Translation *form, Error *error) {
    for (size_t i = 0; i < COUNT_OF(actions) && !form->action; i++) {
        form->action = scanner_accept(scanner, actions[i].letter) ? &actions[i] : NULL;
    }
    if (!form->action) {
        return scanner_expected(scanner, "V, C, I, O or X", error);
    }
    return !is_digit(scanner_peek(scanner)) ||
           scanner_count(scanner, "a value number", CODE_COUNT_LIMIT, &form->value_number, error);
}

/* amc: [';' [attribute number]] */
static bool parse_amc(Scanner *scanner, size_t *amc, Error *error) {
    *amc = NO_AMC;
    if (!scanner_accept(scanner, ";") || scanner_peek(scanner) == ';' ||
        scanner_only_blanks_left(scanner)) {
        return true;
    }
    return scanner_count(scanner, "an attribute number", AMC_LIMIT, amc, error);
}

/* file: ['DICT ' | '*'] name */
static bool open_file(const CodeHost *host, Translation *form, Error *error) {
    Scanner name = {.rest = form->file_name};
    bool dictionary = scanner_accept(&name, "DICT ") || scanner_accept(&name, "*");
    if (!host->open_file) {
        return FAIL(error, "there is no account in which to find %.*s", SLICE_ARGS(name.rest));
    }
    return host->open_file(host->context, slice_trim(name.rest), dictionary, &form->file, error);
}

/* code: 'T' file ';' action amc amc amc */
static bool parse(Scanner *scanner, void *memory, Error *error) {
    Translation *form = memory;
    Slice start = scanner->rest;
    form->file_name = slice_trim(scanner_take_until(scanner, ';'));
    if (form->file_name.length == 0) {
        return scanner_expected(scanner, "a file name or a length", error);
    }
    if (!scanner_expect(scanner, ";", error) || !parse_action(scanner, form, error) ||
        !parse_amc(scanner, &form->input_amc, error) ||
        !parse_amc(scanner, &form->output_amc, error) ||
        !parse_amc(scanner, &form->break_amc, error)) {
        return false;
    }
    if (!open_file(scanner->host, form, error)) {
        scanner->rest = start;
        return false;
    }
    scanner->uses |= USES_FILE;
    return true;
}

static bool translate(const Translation *form, size_t amc, Fallback fallback, Slice id,
                      Conversion *conversion, Error *error) {
    if (amc == NO_AMC) {
        buffer_append(conversion->out, id);
        return true;
    }
    Evaluation *evaluation = conversion->evaluation;
    Item item = {.id = id};
    bool found = false;
    if (id.length <= ITEM_ID_LIMIT &&
        !evaluation->read_item(evaluation->reader, form->file, id, &item.body, &found, error)) {
        return false;
    }
    Slice result = found ? item_attribute(item, amc) : SLICE("");
    if (form->value_number > 0) {
        result = slice_field(result, VALUE_MARK, form->value_number);
    }
    if (result.length == 0 && fallback == FALLBACK_FAIL) {
        return found ? FAIL(error, "item '%.*s' of %.*s has no value in attribute %zu",
                            SLICE_ARGS(id), SLICE_ARGS(form->file_name), amc)
                     : FAIL(error, "'%.*s' is not on file %.*s", SLICE_ARGS(id),
                            SLICE_ARGS(form->file_name));
    }
    /* The result takes the place of one subvalue, so it can have no marks of its own. */
    text_append_flat(conversion->out,
                     result.length == 0 && fallback == FALLBACK_VALUE ? id : result);
    return true;
}

static bool output(const void *memory, Slice value, Conversion *conversion, Error *error) {
    const Translation *form = memory;
    bool at_break = conversion->evaluation->totals && form->break_amc != NO_AMC;
    return translate(form, at_break ? form->break_amc : form->output_amc, form->action->output,
                     value, conversion, error);
}

static bool input(const void *memory, Slice value, Conversion *conversion, Error *error) {
    const Translation *form = memory;
    return translate(form, form->input_amc, form->action->input, value, conversion, error);
}

size_t translate_file(const void *form) {
    return ((const Translation *)form)->file;
}

const CodeKind translate_code = {
    .form_size = sizeof(Translation),
    .parse = parse,
    .output = output,
    .input = input,
};

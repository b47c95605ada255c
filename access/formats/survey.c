#include "access/formats/survey.h"

#include "access/formats/plain.h"
#include "base/marks.h"
#include "base/text.h"

#include <inttypes.h>

enum {
    EXAMPLE_SIZE = 60,
    SAFE_DIGITS = 15 /* a double holds them; a longer number is more likely a card's */
};

typedef struct Example {
    char bytes[EXAMPLE_SIZE];
    size_t length;
} Example;

/* Values with one fault, and the first of them in the order of the item-ids. */
typedef struct Misfits {
    uint64_t count;
    Example id;
    Example value;
} Misfits;

typedef struct Findings {
    bool has_values;
    bool has_subvalues;
    bool has_words; /* anything that is no plain number */
    size_t width;
    size_t digits;
    size_t places;
    Misfits wrong_type;
    Misfits wrong_bytes;
} Findings;

struct Survey {
    bool is_exploded;
    Findings fields[];
};

size_t survey_size(const Dataset *dataset) {
    return sizeof(Survey) + dataset->all.count * sizeof(Findings);
}

static Example example_of(Slice text) {
    text = text_fit_bytes(text, EXAMPLE_SIZE);
    Example example = {.length = text.length};
    if (text.length > 0) {
        memcpy(example.bytes, text.data, text.length);
    }
    return example;
}

static Slice example_text(const Example *example) {
    return (Slice){example->bytes, example->length};
}

static void add_misfits(Misfits *misfits, const Misfits *more) {
    int order = slice_compare(example_text(&more->id), example_text(&misfits->id));
    if (order == 0) {
        order = slice_compare(example_text(&more->value), example_text(&misfits->value));
    }
    uint64_t count = misfits->count + more->count;
    if (more->count > 0 && (misfits->count == 0 || order < 0)) {
        *misfits = *more;
    }
    misfits->count = count;
}

static void survey_subvalue(Findings *findings, ValueKind kind, Slice id, Slice text) {
    Numeral numeral;
    findings->width = size_max(findings->width, text.length);
    if ((kind == VALUE_NUMBER || kind == VALUE_TEXT) && plain_number(text, &numeral)) {
        findings->digits = size_max(findings->digits, numeral.whole.length);
        findings->places = size_max(findings->places, numeral.fraction.length);
        return;
    }
    findings->has_words = true;
    if (!plain_fits(kind, text)) {
        add_misfits(&findings->wrong_type, &(Misfits){1, example_of(id), example_of(text)});
    } else if (kind == VALUE_TEXT && !plain_is_unicode(text)) {
        add_misfits(&findings->wrong_bytes, &(Misfits){1, example_of(id), example_of(text)});
    }
}

void survey_row(Survey *survey, const Dataset *dataset, const DataRow *row, bool is_exploded) {
    survey->is_exploded |= is_exploded;
    for (size_t i = 0; i < dataset->all.count; i++) {
        Findings *findings = &survey->fields[i];
        Subvalues walk = subvalues_of(row->texts[i]);
        for (Slice text; subvalues_next(&walk, &text);) {
            findings->has_values |= walk.mark == VALUE_MARK;
            findings->has_subvalues |= walk.mark == SUBVALUE_MARK;
            if (text.length > 0) {
                survey_subvalue(findings, dataset->all.fields[i]->type.kind, row->id, text);
            }
        }
    }
}

void survey_add(Survey *survey, const Dataset *dataset, const Survey *part) {
    survey->is_exploded |= part->is_exploded;
    for (size_t i = 0; i < dataset->all.count; i++) {
        Findings *findings = &survey->fields[i];
        const Findings *more = &part->fields[i];
        findings->has_values |= more->has_values;
        findings->has_subvalues |= more->has_subvalues;
        findings->has_words |= more->has_words;
        findings->width = size_max(findings->width, more->width);
        findings->digits = size_max(findings->digits, more->digits);
        findings->places = size_max(findings->places, more->places);
        add_misfits(&findings->wrong_type, &more->wrong_type);
        add_misfits(&findings->wrong_bytes, &more->wrong_bytes);
    }
}

/* An item-id is a name, and so is what a mask or a translate gives. A and F give numbers. */
static bool holds_numbers(const DataField *field, const Findings *findings) {
    const Definition *definition = field->column->definition;
    bool is_id = definition->amc == AMC_ITEM_ID && !definition->correlative;
    bool is_bare = !definition->conversion || (chain_uses(definition->conversion) & USES_ITEM);
    bool is_quantity = field->is_right && is_bare && !is_id && findings->width > 0 &&
                       findings->digits <= SAFE_DIGITS;
    return !findings->has_words && (field->is_total || is_quantity);
}

static void warn(const Dataset *dataset, const DataField *field, const Misfits *misfits,
                 const char *fault, const char *fate) {
    if (misfits->count == 0) {
        return;
    }
    Buffer text = {0};
    buffer_printf(&text, "%.*s has %" PRIu64 " %s not %s, such as \"", SLICE_ARGS(field->name),
                  misfits->count, misfits->count == 1 ? "value that is" : "values that are", fault);
    plain_append_unicode(&text, example_text(&misfits->value));
    buffer_append_byte(&text, '"');
    if (misfits->id.length > 0) {
        buffer_printf(&text, " in item '%.*s'", SLICE_ARGS(example_text(&misfits->id)));
    }
    request_warn(dataset->request, 0, "%.*s: %s", SLICE_ARGS(buffer_slice(&text)), fate);
    buffer_release(&text);
}

bool survey_apply(const Survey *survey, Dataset *dataset, const DataFormat *format, Error *error) {
    static const char *const kinds[] = {[VALUE_TEXT] = "text",
                                        [VALUE_DATE] = "a date",
                                        [VALUE_TIME] = "a time",
                                        [VALUE_NUMBER] = "a number"};
    for (size_t i = 0; i < dataset->all.count; i++) {
        DataField *field = dataset->all.fields[i];
        const Findings *findings = &survey->fields[i];
        if (field->type.kind == VALUE_TEXT && holds_numbers(field, findings)) {
            field->type = (ValueType){VALUE_NUMBER,
                                      .places = (int)size_min(findings->places, DECIMAL_DIGITS)};
        }
        field->has_values = findings->has_values;
        field->has_subvalues = findings->has_subvalues;
        field->width = findings->width;
        field->digits = findings->digits;
        field->places = findings->places;
        dataset->has_misfits |= findings->wrong_type.count > 0;
        warn(dataset, field, &findings->wrong_type, kinds[field->type.kind], format->misfit_fate);
        if (format->needs_unicode) {
            warn(dataset, field, &findings->wrong_bytes, "UTF-8",
                 "stray bytes are written as \\xNN");
        }
    }
    return dataset_make_nests(dataset, survey->is_exploded, error);
}

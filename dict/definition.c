#include "dict/definition.h"

#include "dict/prime.h"

/* The attributes of an attribute-definition item. */
enum {
    D_CODE = 1,
    A_AMC = 2,
    S_NAME = 3,
    V_STRUC = 4,
    V_CONV = 7,
    V_CORR = 8,
    V_TYP = 9,
    V_MAX = 10
};

enum {
    DEFAULT_ID_WIDTH = 9,
    WIDTH_LIMIT = 32000
};

/* The letter that an attribute consists of, or starts a word with; 0 if it is anything else. */
static char code_letter(Slice attribute) {
    Slice code = slice_field(slice_trim(attribute), ' ', 1);
    return (char)(code.length == 1 ? ascii_upper(code.data[0]) : 0);
}

bool is_definition(Slice body) {
    char code = code_letter(slice_field(body, ATTRIBUTE_MARK, D_CODE));
    return code == 'A' || code == 'S' || code == 'X' || is_prime_definition(body);
}

static bool read_number(Slice text, size_t limit, const char *what, size_t *number, Error *error) {
    text = slice_trim(text);
    return text.length == 0 || slice_to_count(text, limit, number) ||
           FAIL(error, "the %s must be a number up to %zu, not '%.*s'", what, limit,
                SLICE_ARGS(text));
}

/* Later dialects add letters after the first, which concern updates and not reports. */
static bool read_justification(Slice text, Justification *justification, Error *error) {
    static const char letters[] = {[JUSTIFY_LEFT] = 'L',
                                   [JUSTIFY_RIGHT] = 'R',
                                   [JUSTIFY_TEXT] = 'T',
                                   [JUSTIFY_UNFOLDED] = 'U'};
    text = slice_trim(text);
    const char *letter = text.length > 0
                             ? memchr(letters, ascii_upper(text.data[0]), sizeof letters)
                             : &letters[JUSTIFY_LEFT];
    if (!letter) {
        return FAIL(error, "the justification must be L, R, T or U, not '%.*s'", SLICE_ARGS(text));
    }
    *justification = (Justification)(letter - letters);
    return true;
}

/* C;amc;amc... or D;amc. Other systems keep other things here, which are no structure. */
static void read_structure(Slice text, Definition *definition) {
    text = slice_trim(slice_field(text, VALUE_MARK, 1));
    Slice first = slice_drop(text, 1);
    first = slice_drop(first, slice_starts_with(first, SLICE(";")));
    size_t amc = 0;
    if (!slice_to_count(slice_trim(slice_field(first, ';', 1)), AMC_LIMIT, &amc)) {
        return;
    }
    if (ascii_upper(text.data[0]) == 'C') {
        definition->structure = STRUCTURE_CONTROLLING;
        definition->association = definition->amc;
    } else if (ascii_upper(text.data[0]) == 'D') {
        definition->structure = STRUCTURE_DEPENDENT;
        definition->association = amc;
    }
}

static bool compile_codes(const CodeHost *host, Slice codes, const Definition *definition,
                          const Chain **chain, Error *error) {
    return chain_compile(host, codes, definition->justification == JUSTIFY_RIGHT, chain, error);
}

static bool compile_format(const CodeHost *host, Slice conversion, Slice justification, Slice width,
                           Definition *definition, Error *error) {
    definition->conversion_codes = conversion;
    return (read_justification(justification, &definition->justification, error) ||
            fault_in_attribute(V_TYP, error)) &&
           (read_number(width, WIDTH_LIMIT, "width", &definition->width, error) ||
            fault_in_attribute(V_MAX, error)) &&
           (compile_codes(host, conversion, definition, &definition->conversion, error) ||
            fault_in_attribute(V_CONV, error));
}

/* A backslash stands for a null heading, or for a null line of one. */
static bool settle_heading(Item item, Arena *arena, Slice *heading, Error *error) {
    Slice written = *heading;
    if (written.length == 0) {
        *heading = item.id;
        return true;
    }
    Buffer text = {0};
    Fields lines = fields_of(written, VALUE_MARK);
    for (Slice line; fields_next(&lines, &line);) {
        buffer_append(&text, slice_equal(line, SLICE("\\")) ? SLICE("") : line);
        buffer_append_repeated(&text, VALUE_MARK, !lines.done);
    }
    return arena_adopt(arena, &text, heading, error);
}

static bool compile_pick(const CodeHost *host, Item item, Definition *definition, Error *error) {
    definition->heading = item_attribute(item, S_NAME);
    definition->skipped = code_letter(item_attribute(item, D_CODE)) == 'X';
    if (!read_number(item_attribute(item, A_AMC), AMC_LIMIT, "attribute number", &definition->amc,
                     error)) {
        return fault_in_attribute(A_AMC, error);
    }
    read_structure(item_attribute(item, V_STRUC), definition);
    if (!compile_format(host, item_attribute(item, V_CONV), item_attribute(item, V_TYP),
                        item_attribute(item, V_MAX), definition, error)) {
        return false;
    }
    definition->formula = item_attribute(item, V_CORR);
    if (!compile_codes(host, definition->formula, definition, &definition->correlative, error)) {
        return fault_in_attribute(V_CORR, error);
    }
    return true;
}

bool definition_compile(const CodeHost *host, Item item, Definition *definition, Error *error) {
    definition->name = item.id;
    definition->width = DEFAULT_WIDTH;
    bool compiled = is_prime_definition(item.body) ? prime_compile(host, item, definition, error)
                                                   : compile_pick(host, item, definition, error);
    if (!compiled) {
        return false;
    }
    definition->uses = chain_uses(definition->correlative) |
                       (definition->amc == AMC_ITEM_COUNTER ? USES_ITEM_COUNTER : 0U);
    return settle_heading(item, host->arena, &definition->heading, error);
}

uint64_t digest_add(uint64_t digest, uint64_t fact) {
    digest = (digest ^ fact) * UINT64_C(0xD6E8FEB86659FD93) + 1;
    return digest ^ (digest >> 32);
}

uint64_t definition_fingerprint(const Definition *definition) {
    uint64_t digest = digest_add(0, definition->amc);
    if (!definition->correlative) {
        return digest;
    }
    for (size_t i = 0; i < definition->formula.length; i++) {
        digest = digest_add(digest, (unsigned char)definition->formula.data[i]);
    }
    /* The Tn code takes from the end of a right-justified value. */
    digest = digest_add(digest, definition->justification == JUSTIFY_RIGHT);
    return digest_add(digest, definition->ancestry);
}

bool definition_reformat(const CodeHost *host, Slice codes, Slice format, Definition *definition,
                         Error *error) {
    FieldFormat compiled;
    if (!field_format_compile(host, format, &compiled, error)) {
        return false;
    }
    if (slice_trim(format).length == 0) {
        compiled.justification = definition->justification;
    }
    definition->conversion_codes = codes;
    definition->format = format;
    definition->justification = compiled.justification;
    definition->width = compiled.width > 0 ? compiled.width : definition->width;
    return chain_compile_formatted(host, codes, &compiled, &definition->conversion, error);
}

bool definition_integers(const Definition *definition, const Sheaf *sheaf, Integers *integers) {
    if (!definition_is_stored(definition)) {
        return definition->correlative &&
               chain_output_integers(definition->correlative, sheaf, integers);
    }
    Slice column[SHEAF_LIMIT];
    sheaf_column(sheaf, definition->amc, column);
    return integers_read(column, sheaf->count, integers);
}

bool definition_stored_amc(Item item, size_t *amc, Error *error) {
    bool stored = is_prime_definition(item.body) ? code_letter(item_attribute(item, D_CODE)) == 'D'
                                                 : item_attribute(item, V_CORR).length == 0;
    return stored
               ? read_number(item_attribute(item, A_AMC), AMC_LIMIT, "attribute number", amc, error)
               : FAIL(error, "it is computed, and only a stored attribute will do");
}

bool definition_compile_id(const CodeHost *host, Slice conversion, Slice justification, Slice width,
                           Definition *definition, Error *error) {
    definition->amc = AMC_ITEM_ID;
    definition->width = DEFAULT_ID_WIDTH;
    return compile_format(host, conversion, justification, width, definition, error);
}

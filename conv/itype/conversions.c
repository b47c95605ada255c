/*
 * OCONV, ICONV, FMT and MATCHES, whose second operand must itself be compiled. A literal is
 * compiled once. Anything else is compiled for each value, with no files or dictionary at hand.
 */
#include "conv/code.h"
#include "conv/codes/format.h"
#include "conv/itype/itype.h"

typedef struct Recipe {
    const Chain *chain;
    FieldFormat format;
    const Match *match;
} Recipe;

typedef bool Compile(const CodeHost *host, Slice text, Recipe *recipe, Error *error);

/* A step's form. */
typedef struct Preparation {
    bool is_ready; /* the recipe has been compiled */
    Recipe recipe;
    Compile *compile;
    CodeHost host; /* without an arena */
} Preparation;

static bool compile_codes(const CodeHost *host, Slice text, Recipe *recipe, Error *error) {
    return chain_compile(host, text, false, &recipe->chain, error);
}

static bool compile_format(const CodeHost *host, Slice text, Recipe *recipe, Error *error) {
    return field_format_compile(host, text, &recipe->format, error);
}

static bool compile_pattern(const CodeHost *host, Slice text, Recipe *recipe, Error *error) {
    return match_compile(host->arena, text, &recipe->match, error);
}

static bool read_operands(const Frame *frame, const Cell *const *operands, Slice *value,
                          Recipe *recipe, Error *error) {
    const Preparation *preparation = frame->step->form;
    *recipe = preparation->recipe;
    if (!preparation->is_ready) {
        CodeHost host = preparation->host;
        host.arena = &frame->evaluation->scratch;
        Slice text;
        if (!cell_text(frame->evaluation, operands[1], &text, error) ||
            !preparation->compile(&host, text, recipe, error)) {
            return false;
        }
        frame->evaluation->late_uses |= chain_uses(recipe->chain);
    }
    return cell_text(frame->evaluation, operands[0], value, error);
}

static bool give_text(Slice text, Cell *result) {
    *result = cell_of_text(text);
    return true;
}

static bool oconv(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice value;
    Recipe recipe;
    return read_operands(frame, operands, &value, &recipe, error) &&
           chain_output(recipe.chain, frame->evaluation, value, &value, error) &&
           give_text(value, result);
}

static bool iconv(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice value;
    Recipe recipe;
    bool readable = false;
    return read_operands(frame, operands, &value, &recipe, error) &&
           chain_input(recipe.chain, frame->evaluation, value, &value, &readable, error) &&
           give_text(value, result);
}

static bool format(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice value;
    Recipe recipe;
    return read_operands(frame, operands, &value, &recipe, error) &&
           field_format_apply(&recipe.format, frame->evaluation, value, &value, error) &&
           give_text(value, result);
}

static bool matches(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Slice value;
    Recipe recipe;
    bool matched = false;
    if (!read_operands(frame, operands, &value, &recipe, error) ||
        !match_test(recipe.match, value, &frame->evaluation->watch, &matched, error)) {
        return false;
    }
    cell_set_integer(result, matched);
    return true;
}

const Operation operation_oconv = {.arity = 2, .each = oconv};
const Operation operation_iconv = {.arity = 2, .each = iconv, .uses = USES_CLOCK};
const Operation operation_format = {.arity = 2, .each = format};
const Operation operation_matches = {.arity = 2, .each = matches};

static const struct {
    const Operation *operation;
    Compile *compile;
} compilers[] = {
    {&operation_oconv, compile_codes},
    {&operation_iconv, compile_codes},
    {&operation_format, compile_format},
    {&operation_matches, compile_pattern},
};

static bool prepare(Scanner *scanner, Compile *compile, Step *step, const Step *second,
                    Error *error) {
    const CodeHost *host = scanner->host;
    Preparation *preparation = ARENA_NEW(host->arena, Preparation, 1, error);
    if (!preparation) {
        return false;
    }
    step->form = preparation;
    preparation->compile = compile;
    preparation->host = (CodeHost){.settings = host->settings,
                                   .user_codes = host->user_codes,
                                   .user_code_count = host->user_code_count};
    preparation->is_ready = second->operation == &operation_constant;
    if (preparation->is_ready &&
        !compile(host, second->constant.text, &preparation->recipe, error)) {
        return false;
    }
    scanner->uses |= chain_uses(preparation->recipe.chain);
    return scanner_add_steps(scanner, chain_steps(preparation->recipe.chain), error);
}

const Step *itype_prepare(Builder *builder, Step *step, const Step *second, Error *error) {
    for (size_t i = 0; step && i < COUNT_OF(compilers); i++) {
        if (compilers[i].operation == step->operation &&
            !prepare(builder->scanner, compilers[i].compile, step, second, error)) {
            return NULL;
        }
    }
    return step;
}

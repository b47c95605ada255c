/* Chains: compiling the codes of an attribute, and applying them in turn. */
#include "conv/chain.h"

#include "base/text.h"
#include "conv/codes/format.h"
#include "conv/codes/table.h"
#include "conv/expression/shortcut.h"
#include "conv/expression/vector.h"
#include "conv/itype/itype.h"

enum {
    QUOTE_LIMIT = 200 /* columns of a code that an error shows */
};

/* Puts the code before the cause of an error, with its value marks as people write them. */
static void quote(const char *noun, Slice code, Error *error) {
    Buffer shown = {0};
    Slice start = text_fit(code, QUOTE_LIMIT);
    Fields parts = fields_of(start, VALUE_MARK);
    for (Slice part; fields_next(&parts, &part);) {
        text_append_printable(&shown, part);
        buffer_append(&shown, parts.done ? SLICE("") : SLICE("]"));
    }
    error_prefix(error, "%s %.*s%s", noun, SLICE_ARGS(buffer_slice(&shown)),
                 start.length < code.length ? "..." : "");
    buffer_release(&shown);
}

static void quote_code(const Code *code, Error *error) {
    bool is_expression = code->kind == &itype_code || code->kind == &condition_code;
    quote(is_expression ? "expression" : "code", code->text, error);
}

/* `start` is where the faulty code begins, and the scanner is at the fault. */
static void locate_fault(const Scanner *scanner, const char *noun, Slice start, Error *error) {
    Slice before = scanner_since(scanner, start);
    error_prefix(error, "position %zu", text_length(before) + 1);
    quote(noun, slice_take(start, before.length + slice_find(scanner->rest, VALUE_MARK)), error);
}

bool chain_append(Arena *arena, Chain *chain, Code model, Error *error) {
    Code *code = ARENA_NEW(arena, Code, 1, error);
    if (!code) {
        return false;
    }
    *code = model;
    code->next = NULL;
    code->previous = chain->last;
    *(chain->last ? &chain->last->next : &chain->first) = code;
    chain->last = code;
    return true;
}

/* The code began at `start`, and its name has been read. */
static bool parse_form(Scanner *scanner, const CodeKind *kind, Slice start, Chain *chain,
                       Error *error) {
    Arena *arena = scanner->host->arena;
    void *form = arena_allocate_zeroed(arena, 1, kind->form_size, error);
    if (!form || !scanner_add_steps(scanner, 1, error) ||
        (kind->parse && !kind->parse(scanner, form, error))) {
        return false;
    }
    chain->uses = scanner->uses;
    chain->steps = scanner->steps;
    Code code = {.kind = kind, .form = form, .text = scanner_since(scanner, start)};
    return chain_append(arena, chain, code, error);
}

static bool parse_code(Scanner *scanner, Chain *chain, Error *error) {
    Slice start = scanner->rest;
    const CodeKind *kind = code_kind_take(scanner, error);
    if (!kind || !parse_form(scanner, kind, start, chain, error)) {
        return false;
    }
    scanner_skip_blanks(scanner);
    return scanner_at_end(scanner) || scanner_expected(scanner, "the end of the code", error);
}

/* chain: [code] {value-mark [code]}. `*start` is left where the last code begins. */
static bool parse_chain(Scanner *scanner, Slice *start, const Chain **result, Error *error) {
    Chain *chain = ARENA_NEW(scanner->host->arena, Chain, 1, error);
    if (!chain) {
        return false;
    }
    do {
        scanner_skip_blanks(scanner);
        *start = scanner->rest;
        if (!scanner_at_end(scanner) && !parse_code(scanner, chain, error)) {
            return false;
        }
    } while (scanner_accept(scanner, (const char[]){VALUE_MARK, '\0'}));
    *result = chain->first ? chain : NULL;
    return true;
}

bool chain_parse_nested(Scanner *scanner, const Chain **chain, Error *error) {
    bool was_in_parentheses = scanner->in_parentheses;
    scanner->in_parentheses = true;
    Slice start;
    bool parsed = scanner_descend(scanner, error) && scanner_expect(scanner, "(", error) &&
                  parse_chain(scanner, &start, chain, error) && scanner_expect(scanner, ")", error);
    scanner->depth--;
    scanner->in_parentheses = was_in_parentheses;
    return parsed;
}

bool chain_compile(const CodeHost *host, Slice codes, bool right_justified, const Chain **chain,
                   Error *error) {
    *chain = NULL;
    if (codes.length == 0) {
        return true;
    }
    if (!arena_keep(host->arena, &codes, error)) {
        return false;
    }
    Scanner scanner = {.host = host, .rest = codes, .right_justified = right_justified};
    Slice start = codes;
    if (!parse_chain(&scanner, &start, chain, error)) {
        locate_fault(&scanner, "code", start, error);
        return false;
    }
    return true;
}

bool chain_compile_expression(const CodeHost *host, Slice text, ExpressionRole role,
                              const Chain **chain, size_t *fault, Error *error) {
    Chain *made = ARENA_NEW(host->arena, Chain, 1, error);
    bool kept = made && arena_keep(host->arena, &text, error);
    Scanner scanner = {.host = host, .rest = text};
    const CodeKind *kind = role == EXPRESSION_CONDITION ? &condition_code : &itype_code;
    if (kept && parse_form(&scanner, kind, text, made, error)) {
        *chain = made;
        return true;
    }
    if (fault) {
        *fault = scanner_since(&scanner, text).length;
    }
    locate_fault(&scanner, "expression", text, error);
    return false;
}

bool chain_shape(const Chain *chain, ResultShape *shape, Error *error) {
    return itype_shape(chain->last->form, shape, error);
}

bool chain_compile_formatted(const CodeHost *host, Slice codes, const FieldFormat *format,
                             const Chain **chain, Error *error) {
    if (!chain_compile(host, codes, format->justification == JUSTIFY_RIGHT, chain, error)) {
        return false;
    }
    const Editing *editing = format->editing;
    if (!editing || editing->only_pads) {
        return true;
    }
    Chain *longer = ARENA_NEW(host->arena, Chain, 1, error);
    if (!longer) {
        return false;
    }
    *longer = *chain ? **chain : (Chain){0};
    *chain = longer;
    Code code = {.kind = &editing_code, .form = &editing->number, .text = editing->text};
    return chain_append(host->arena, longer, code, error);
}

unsigned chain_uses(const Chain *chain) {
    return chain ? chain->uses : 0;
}

size_t chain_steps(const Chain *chain) {
    return chain ? chain->steps : 0;
}

/* Replaces `*value` by the conversions of its subvalues, with the same marks between them. */
static bool convert_each(const Code *code, Convert *convert, bool converts_null,
                         Conversion *conversion, Slice *value, Error *error) {
    Buffer *out = evaluation_begin_result(conversion->evaluation);
    conversion->out = out;
    Subvalues walk = subvalues_of(*value);
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        bool wanted = subvalue.length > 0 || converts_null;
        if ((wanted && !convert(code->form, subvalue, conversion, error)) ||
            !evaluation_check_progress(conversion->evaluation, error)) {
            return false;
        }
        if (walk.mark != ATTRIBUTE_MARK) {
            buffer_append_byte(out, walk.mark);
        }
    }
    return evaluation_end_result(conversion->evaluation, value, error);
}

static bool output_code(const Code *code, Evaluation *evaluation, Slice *value, Error *error) {
    const CodeKind *kind = code->kind;
    Conversion conversion = {.evaluation = evaluation};
    bool done = kind->compute ? kind->compute(code->form, evaluation, *value, value, error)
                              : convert_each(code, kind->output, kind->converts_null, &conversion,
                                             value, error);
    if (!done) {
        quote_code(code, error);
    }
    return done;
}

bool chain_output(const Chain *chain, Evaluation *evaluation, Slice value, Slice *result,
                  Error *error) {
    *result = value;
    for (const Code *code = chain ? chain->first : NULL; code; code = code->next) {
        if (!output_code(code, evaluation, result, error)) {
            return false;
        }
    }
    return true;
}

bool chain_output_integers(const Chain *chain, const Sheaf *sheaf, Integers *result) {
    if (chain->first != chain->last || chain->first->kind->compute != expression_compute) {
        return false;
    }
    const Expression *expression = chain->first->form;
    return expression->shortcut && shortcut_run(expression->shortcut, sheaf, result);
}

bool chain_holds(const Chain *chain, Evaluation *evaluation, bool *holds, Error *error) {
    Slice result;
    if (!chain_output(chain, evaluation, SLICE(""), &result, error)) {
        return false;
    }
    *holds = false;
    Subvalues walk = subvalues_of(result);
    for (Slice subvalue; !*holds && subvalues_next(&walk, &subvalue);) {
        Cell cell = cell_of_text(subvalue);
        *holds = cell_is_true(&cell);
    }
    return true;
}

static ValueType type_of(const Code *code) {
    return code && code->kind->type ? code->kind->type(code->form) : (ValueType){VALUE_TEXT};
}

/* The code that decides the type, or NULL for text. A format only dresses a typed value. */
static const Code *typing_code(const Chain *chain) {
    const Code *code = chain ? chain->last : NULL;
    if (code && code->kind == &editing_code && type_of(code->previous).kind != VALUE_TEXT) {
        code = code->previous;
    }
    return type_of(code).kind == VALUE_TEXT ? NULL : code;
}

ValueType chain_type(const Chain *chain) {
    return type_of(typing_code(chain));
}

bool chain_plain(const Chain *chain, Arena *arena, const Chain **plain, Error *error) {
    const Code *typing = typing_code(chain);
    *plain = chain;
    if (!typing) {
        return true;
    }
    Chain *made = ARENA_NEW(arena, Chain, 1, error);
    void *form = arena_allocate(arena, typing->kind->form_size, error);
    if (!made || !form) {
        return false;
    }
    *made = (Chain){.uses = chain->uses, .steps = chain->steps};
    for (const Code *code = chain->first; code != typing; code = code->next) {
        if (!chain_append(arena, made, (Code){code->kind, code->form, .text = code->text}, error)) {
            return false;
        }
    }
    typing->kind->make_plain(memcpy(form, typing->form, typing->kind->form_size));
    *plain = made;
    return chain_append(arena, made, (Code){typing->kind, form, .text = typing->text}, error);
}

bool chain_input(const Chain *chain, Evaluation *evaluation, Slice value, Slice *result,
                 bool *readable, Error *error) {
    Conversion conversion = {.evaluation = evaluation, .readable = true};
    *result = value;
    for (const Code *code = chain ? chain->last : NULL; code; code = code->previous) {
        Convert *input = code->kind->input;
        if (input && !convert_each(code, input, false, &conversion, result, error)) {
            quote_code(code, error);
            return false;
        }
    }
    *readable = conversion.readable;
    return true;
}

static const Code *first_number_mask(const Chain *chain) {
    const Code *code = chain ? chain->first : NULL;
    while (code &&
           !(code->kind->output == number_output && ((const NumberForm *)code->form)->is_numeric)) {
        code = code->next;
    }
    return code;
}

bool chain_output_average(const Chain *chain, Evaluation *evaluation, Slice value, int places,
                          Slice *result, Error *error) {
    const Code *mask = first_number_mask(chain);
    NumberForm form = number_form_for_average(mask ? mask->form : NULL, places);
    Code widened = {.kind = &number_right_code, .form = &form, .text = SLICE("MR")};
    *result = value;
    if (!mask) {
        return output_code(&widened, evaluation, result, error);
    }
    widened.text = mask->text;
    for (const Code *code = chain->first; code; code = code->next) {
        if (!output_code(code == mask ? &widened : code, evaluation, result, error)) {
            return false;
        }
    }
    return true;
}

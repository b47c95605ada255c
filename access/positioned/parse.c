/* One function for each kind of REPORT statement. */
#include "access/positioned/program.h"
#include "access/thread/thread.h"
#include "base/text.h"

enum {
    POSITION_LIMIT = 9999,
    SPACE_LIMIT = 999,
    LEAST_DEPTH = 10,
    DEPTH_LIMIT = 32767
};

typedef struct Reader {
    const Request *request; /* it hears the warnings */
    Program *program;
    Statement statement;
    Order *order;
    Error *error;
    bool has_line; /* the statement has had the option LINE */
} Reader;

bool in_statement(Written written, Error *error) {
    error_prefix(error, "line %zu, %.*s", written.line, SLICE_ARGS(written.text));
    return error_at(error, written.text);
}

static void warn_if(const Reader *reader, bool is_due, const char *warning) {
    Written written = reader->order->written;
    if (is_due) {
        request_warn(reader->request, 0, "line %zu, %.*s: %s", written.line,
                     SLICE_ARGS(written.text), warning);
    }
}

/* Whether a word is a letter and a number, such as R12. The caller checks the number's range. */
static bool is_lettered(Slice word, char letter, size_t *number) {
    return word.length > 1 && ascii_upper(word.data[0]) == letter &&
           slice_to_count(slice_drop(word, 1), SIZE_MAX / 16, number);
}

static bool check_range(const Reader *reader, Slice word, const char *what, size_t number,
                        size_t low, size_t high) {
    return (number >= low && number <= high) ||
           FAIL_AT(reader->error, word, "%s must be from %zu to %zu", what, low, high);
}

/* item: name ['(' subscript ')'] */
static bool parse_item(Reader *reader, Slice name) {
    Statement *statement = &reader->statement;
    Column *column = &reader->order->element.column;
    column->value_number = 1;
    return thread_find(reader->program->members, name, &column->definition, reader->error) &&
           (!statement_accept(statement, "(") ||
            (statement_number(statement, "a subscript", 1, AMC_LIMIT, &column->value_number,
                              reader->error) &&
             statement_expect(statement, ")", reader->error)));
}

/* Outside a header, DATE, TIME and PAGENO yield to attributes of those names. */
static bool take_special(Reader *reader, Slice word) {
    static const char *const words[] = {
        [ELEMENT_DATE] = "DATE", [ELEMENT_TIME] = "TIME", [ELEMENT_PAGE] = "PAGENO"};
    Order *order = reader->order;
    for (ElementKind kind = ELEMENT_DATE; kind <= ELEMENT_PAGE; kind++) {
        Slice spelling = {0};
        if (!slice_equal_any_case(word, slice_of(words[kind]))) {
            continue;
        }
        if (order->kind != 'H' && !dictionary_spell(reader->program->members->dictionary, word,
                                                    &spelling, reader->error)) {
            return false;
        }
        order->element.kind = spelling.length > 0 ? ELEMENT_ITEM : kind;
    }
    return true;
}

/* element: ',' (literal | register | 'DATE' | 'TIME' | 'PAGENO' | item) */
static bool parse_element(Reader *reader) {
    Statement *statement = &reader->statement;
    Element *element = &reader->order->element;
    if (!statement_expect(statement, ",", reader->error)) {
        return false;
    }
    bool is_literal = statement_at_literal(statement);
    if (!statement_name(statement, "an attribute, a register or a literal", &element->text,
                        reader->error)) {
        return false;
    }
    if (is_literal) {
        element->kind = ELEMENT_LITERAL;
        return true;
    }
    if (is_lettered(element->text, 'R', &element->index)) {
        element->kind = ELEMENT_REGISTER;
        return check_range(reader, element->text, "a register's number", element->index, 0,
                           REGISTER_COUNT - 1);
    }
    return take_special(reader, element->text) &&
           (element->kind != ELEMENT_ITEM || parse_item(reader, element->text));
}

static bool demand_item(const Reader *reader, const char *user) {
    const Element *element = &reader->order->element;
    return element->kind == ELEMENT_ITEM ||
           FAIL_AT(reader->error, element->text, "%s needs an attribute", user);
}

/* space: 'SPACE' ('A' | 'B') [number] */
static bool parse_space(Reader *reader) {
    Spacing *spacing = &reader->order->spacing;
    Statement count = {statement_take_until(&reader->statement, ",")};
    char side = (char)(count.rest.length > 0 ? ascii_upper(count.rest.data[0]) : 0);
    if (side != 'A' && side != 'B') {
        return statement_expected(&count, "A or B", reader->error);
    }
    size_t *lines = side == 'A' ? &spacing->after : &spacing->before;
    warn_if(reader, *lines > 0, "only the last SPACE on each side counts");
    *lines = 1;
    count.rest = slice_drop(count.rest, 1);
    return statement_at_end(&count) ||
           (statement_number(&count, "a number of lines", 0, SPACE_LIMIT, lines, reader->error) &&
            statement_expect_end(&count, reader->error));
}

/* skip: 'SKIP' ('A' | 'B') */
static bool parse_skip(Reader *reader) {
    Spacing *spacing = &reader->order->spacing;
    bool is_after = statement_accept(&reader->statement, "A");
    *(is_after ? &spacing->skips_after : &spacing->skips_before) = true;
    return is_after || statement_accept(&reader->statement, "B") ||
           statement_expected(&reader->statement, "A or B", reader->error);
}

static bool parse_line(Reader *reader) {
    warn_if(reader, reader->has_line, "only the last LINE counts");
    reader->has_line = true;
    return statement_number(&reader->statement, "a line number", 1, LABEL_LIMIT,
                            &reader->order->line, reader->error);
}

static bool parse_drop_zeros(Reader *reader) {
    reader->order->drops_zeros = true;
    return true;
}

static bool take_total(Reader *reader, Aggregate aggregate) {
    Order *order = reader->order;
    if (order->is_total) {
        return FAIL(reader->error, "a statement may have only one of ADD, AVERAGE and COUNT");
    }
    order->is_total = true;
    order->element.column.aggregate = aggregate;
    return demand_item(reader, "a total");
}

static bool parse_add(Reader *reader) {
    return take_total(reader, AGGREGATE_SUM);
}

static bool parse_average(Reader *reader) {
    return take_total(reader, AGGREGATE_AVERAGE);
}

static bool parse_count(Reader *reader) {
    return take_total(reader, AGGREGATE_COUNT);
}

static bool parse_no_repeat(Reader *reader) {
    reader->order->no_repeat = true;
    return demand_item(reader, "NOREPEAT");
}

static const struct {
    const char *word;
    const char *kinds; /* of statement that may have it */
    bool (*parse)(Reader *reader);
} options[] = {
    {"SPACE", "HDGT", parse_space},   {"SKIP", "DGT", parse_skip},
    {"EZ", "HDGT", parse_drop_zeros}, {"LINE", "GT", parse_line},
    {"ADD", "T", parse_add},          {"AVERAGE", "T", parse_average},
    {"COUNT", "T", parse_count},      {"NOREPEAT", "TR", parse_no_repeat},
};

static bool parse_option(Reader *reader) {
    Order *order = reader->order;
    Statement start = reader->statement;
    Slice word = statement_take_word(&reader->statement);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (slice_equal_any_case(word, slice_of(options[i].word))) {
            return strchr(options[i].kinds, order->kind)
                       ? options[i].parse(reader)
                       : FAIL_AT(reader->error, word, "%c statements cannot have %s", order->kind,
                                 options[i].word);
        }
    }
    if (order->kind == 'R' || !is_lettered(word, 'E', &order->mask_label)) {
        return statement_expected(&start, order->kind == 'R' ? "NOREPEAT" : "an option",
                                  reader->error);
    }
    warn_if(reader, order->has_mask, "only the last mask counts");
    order->has_mask = true;
    return check_range(reader, word, "a mask's number", order->mask_label, 0, LABEL_LIMIT);
}

static bool parse_options(Reader *reader) {
    bool ok = true;
    while (ok && statement_accept(&reader->statement, ",")) {
        ok = parse_option(reader);
    }
    return ok;
}

/* print: element ',' position {',' option}. A T statement with only a register clears it. */
static bool parse_print(Reader *reader) {
    Statement *statement = &reader->statement;
    Order *order = reader->order;
    const Element *element = &order->element;
    if (!parse_element(reader)) {
        return false;
    }
    if (element->kind == ELEMENT_REGISTER && order->kind == 'H') {
        return FAIL_AT(reader->error, element->text, "a header cannot print a register");
    }
    if (element->kind == ELEMENT_REGISTER && order->kind == 'T' && statement_at_end(statement)) {
        return true;
    }
    if (!(statement_accept(statement, ",") ||
          statement_expected(statement, "',' and a print position", reader->error)) ||
        !statement_number(statement, "a print position", 1, POSITION_LIMIT, &order->position,
                          reader->error) ||
        !parse_options(reader)) {
        return false;
    }
    if (element->kind == ELEMENT_LITERAL && !order->has_mask &&
        text_width(element->text) > order->position) {
        return FAIL(reader->error, "the literal is %zu columns wide, and cannot end in column %zu",
                    text_width(element->text), order->position);
    }
    warn_if(reader, order->has_mask && order->drops_zeros, "EZ has no effect with a mask");
    return !order->no_repeat || order->is_total ||
           FAIL(reader->error, "NOREPEAT goes with ADD, AVERAGE or COUNT");
}

/* sort: ',' item [',' ('ASC' | 'DES')] */
static bool parse_sort(Reader *reader) {
    Statement *statement = &reader->statement;
    if (!parse_element(reader) || !demand_item(reader, "a sort")) {
        return false;
    }
    if (!statement_accept(statement, ",") || statement_accept(statement, "ASC")) {
        return true;
    }
    reader->order->descending = true;
    return statement_accept(statement, "DES") ||
           statement_expected(statement, "ASC or DES", reader->error);
}

/* operation: any start of LOAD, ADD, SUBTRACT, MULTIPLY or DIVIDE */
static bool parse_arithmetic(Reader *reader) {
    static const char *const words[] = {[ARITHMETIC_LOAD] = "LOAD",
                                        [ARITHMETIC_ADD] = "ADD",
                                        [ARITHMETIC_SUBTRACT] = "SUBTRACT",
                                        [ARITHMETIC_MULTIPLY] = "MULTIPLY",
                                        [ARITHMETIC_DIVIDE] = "DIVIDE"};
    Statement start = reader->statement;
    Slice word = statement_take_word(&reader->statement);
    for (size_t i = 0; i < COUNT_OF(words) && word.length > 0; i++) {
        if (slice_equal_any_case(word, slice_take(slice_of(words[i]), word.length))) {
            reader->order->arithmetic = (Arithmetic)i;
            return true;
        }
    }
    return statement_expected(&start, "LOAD, ADD, SUBTRACT, MULTIPLY or DIVIDE", reader->error);
}

/* register: ',' operation element [',' 'NOREPEAT'] */
static bool parse_register(Reader *reader) {
    Order *order = reader->order;
    const Element *element = &order->element;
    if (!statement_expect(&reader->statement, ",", reader->error) || !parse_arithmetic(reader) ||
        !parse_element(reader) || !parse_options(reader)) {
        return false;
    }
    if (element->kind == ELEMENT_LITERAL) {
        return number_read(element->text, &order->constant, reader->error);
    }
    return element->kind == ELEMENT_REGISTER || demand_item(reader, "a register statement");
}

/* edit: ',' literal */
static bool parse_edit(Reader *reader) {
    Statement *statement = &reader->statement;
    EditMask **mask = &reader->program->masks[reader->order->label];
    Slice text;
    if (*mask) {
        return FAIL(reader->error, "there is an E%zu already", reader->order->label);
    }
    *mask = ARENA_NEW(reader->program->members->scope->arena, EditMask, 1, reader->error);
    return *mask && statement_expect(statement, ",", reader->error) &&
           (statement_at_literal(statement) ||
            statement_expected(statement, "a mask in quotes", reader->error)) &&
           statement_name(statement, "a mask", &text, reader->error) &&
           edit_mask_compile(text, *mask, reader->error);
}

static const struct {
    char letter;
    bool needs_label;
    size_t low;
    size_t high;
    bool (*parse)(Reader *reader);
} kinds[] = {
    {'H', true, 1, LABEL_LIMIT, parse_print},           {'D', false, 1, LABEL_LIMIT, parse_print},
    {'G', true, 1, LEVEL_LIMIT, parse_print},           {'T', true, 1, LEVEL_LIMIT, parse_print},
    {'S', false, 1, LEVEL_LIMIT, parse_sort},           {'E', true, 0, LABEL_LIMIT, parse_edit},
    {'R', true, 0, REGISTER_COUNT - 1, parse_register},
};

/* order: letter [label] ... */
static bool parse_order(Reader *reader) {
    Order *order = reader->order;
    Statement start = reader->statement;
    Slice word = statement_take_word(&reader->statement);
    order->kind = (char)(word.length > 0 ? ascii_upper(word.data[0]) : 0);
    if (slice_equal_any_case(word, SLICE("TF"))) {
        order->label = LEVEL_FINAL;
        return parse_print(reader);
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        bool is_bare = word.length == 1 && order->kind == kinds[i].letter;
        if (is_bare || is_lettered(word, kinds[i].letter, &order->label)) {
            order->label = is_bare && kinds[i].needs_label ? SIZE_MAX : order->label;
            return ((is_bare && !kinds[i].needs_label) ||
                    check_range(reader, word, "the number after the letter", order->label,
                                kinds[i].low, kinds[i].high)) &&
                   kinds[i].parse(reader);
        }
    }
    return statement_expected(&start, "H, D, S, G, T, R, E, an output control or END",
                              reader->error);
}

/* depth: 'LINES' '=' number */
static bool parse_depth(Reader *reader) {
    Program *program = reader->program;
    warn_if(reader, program->has_depth, "only the last LINES counts");
    program->has_depth = true;
    return statement_expect(&reader->statement, "=", reader->error) &&
           statement_number(&reader->statement, "the number of lines", 0, DEPTH_LIMIT,
                            &program->depth, reader->error) &&
           (program->depth == 0 || program->depth >= LEAST_DEPTH ||
            FAIL(reader->error, "a page has at least %d lines, or 0 for no limit", LEAST_DEPTH));
}

static const char *const control_words[CONTROL_COUNT] = {
    [CONTROL_NOPAGE] = "NOPAGE",           [CONTROL_LP] = "LP",   [CONTROL_PAUSE] = "PAUSE",
    [CONTROL_UNIFYDETAIL] = "UNIFYDETAIL", [CONTROL_ALL] = "ALL", [CONTROL_NOPUNCH] = "NOPUNCH"};

bool is_control(Slice word) {
    for (size_t i = 0; i < CONTROL_COUNT; i++) {
        if (slice_equal_any_case(word, slice_of(control_words[i]))) {
            return true;
        }
    }
    return false;
}

static bool parse_statement(Reader *reader) {
    Program *program = reader->program;
    Statement *statement = &reader->statement;
    for (size_t i = 0; i < CONTROL_COUNT; i++) {
        if (statement_accept(statement, control_words[i])) {
            program->controls[i] = true;
            return true;
        }
    }
    if (statement_accept(statement, "OUT")) {
        program->controls[CONTROL_LP] = true;
        return statement_expect(statement, "=", reader->error) &&
               statement_expect(statement, "LP", reader->error);
    }
    if (statement_accept(statement, "LINES")) {
        return parse_depth(reader);
    }
    bool ok = parse_order(reader);
    program->order_count += reader->order->kind != 'E';
    return ok;
}

bool program_parse(const Request *request, Program *program, const Written *statements,
                   size_t count, Error *error) {
    program->orders = ARENA_NEW(program->members->scope->arena, Order, count + 1, error);
    for (size_t i = 0; program->orders && i < count; i++) {
        Reader reader = {.request = request,
                         .program = program,
                         .statement = {statements[i].text},
                         .order = &program->orders[program->order_count],
                         .error = error};
        *reader.order = (Order){.written = statements[i], .line = 1};
        if (!parse_statement(&reader) || !statement_expect_end(&reader.statement, error)) {
            return in_statement(statements[i], error);
        }
    }
    if (program->has_depth && program->depth > 0 && program->controls[CONTROL_NOPAGE]) {
        request_warn(request, 0, "LINES has no effect with NOPAGE");
    }
    return program->orders != NULL;
}

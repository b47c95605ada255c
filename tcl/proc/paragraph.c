#include "tcl/proc/paragraph.h"

#include "base/decimal.h"
#include "tcl/proc/parameters.h"
#include "tcl/proc/prompts.h"

typedef struct Paragraph {
    Run *run;
    const Source *source;
    size_t next; /* the index of the line to come */
} Paragraph;

/* `text` is what follows the statement's first word. */
typedef bool StatementFunction(Paragraph *paragraph, Slice *text, Error *error);

static const struct {
    const char *sign;
    const char *word;
    bool holds[3]; /* for less, equal and greater */
} relations[] = {
    {"=", "EQ", {false, true, false}}, {"#", "NE", {true, false, true}},
    {"<>", "NE", {true, false, true}}, {"<", "LT", {true, false, false}},
    {">", "GT", {false, false, true}}, {"<=", "LE", {true, true, false}},
    {">=", "GE", {false, true, true}},
};

static bool starts_with_word(Slice text, const char *word) {
    return slice_equal_any_case(parameters_take_word(&text), slice_of(word));
}

/* GO label */
static bool go(Paragraph *paragraph, Slice *text, Error *error) {
    Slice label = slice_trim(*text);
    label.length -= slice_ends_with(label, SLICE(":"));
    *text = SLICE("");
    return source_find_label(paragraph->source, label, &paragraph->next, error);
}

/* REPEAT goes back to its LOOP. */
static bool repeat(Paragraph *paragraph, Slice *text, Error *error) {
    (void)text;
    size_t open = 1;
    for (size_t i = paragraph->next - 1; i-- > 0;) {
        open += starts_with_word(paragraph->source->lines[i].text, "REPEAT");
        open -= starts_with_word(paragraph->source->lines[i].text, "LOOP");
        if (open == 0) {
            paragraph->next = i;
            return true;
        }
    }
    return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "there is no LOOP before it");
}

static bool clear_prompts(Paragraph *paragraph, Slice *text, Error *error) {
    (void)text;
    (void)error;
    buffer_reset(&paragraph->run->nest->replies);
    return true;
}

static size_t relation_of(Slice word) {
    size_t i = 0;
    while (i < COUNT_OF(relations) && !slice_equal(word, slice_of(relations[i].sign)) &&
           !slice_equal_any_case(word, slice_of(relations[i].word))) {
        i++;
    }
    return i;
}

static bool is_relation(Slice word) {
    return relation_of(word) < COUNT_OF(relations);
}

static bool is_then(Slice word) {
    return slice_equal_any_case(word, SLICE("THEN"));
}

static bool is_variable(Slice operand) {
    size_t length = 1;
    while (length < operand.length &&
           (operand.data[length] == '.' ||
            (operand.data[length] >= 'A' && operand.data[length] <= 'Z'))) {
        length++;
    }
    return slice_starts_with(operand, SLICE("@")) && length > 1 && length == operand.length;
}

/* A variable that was compared as text would choose a branch without a word. */
static bool evaluate(Run *run, Slice *operand, Error *error) {
    if (!is_variable(*operand)) {
        *operand = parameters_unquote(*operand);
        return true;
    }
    if (!slice_equal(*operand, SLICE("@SELECTED"))) {
        error_set(error, 0, "the variable %.*s is not implemented", SLICE_ARGS(*operand));
        error_hint(error, "@SELECTED counts the active list; text may be put in quotes");
        return false;
    }
    Buffer count = {0};
    buffer_append_number(&count, run->shell->active.count, 1);
    return run_keep(run, &count, operand, error);
}

/* An operand is all the text before its closing word, for a reply may be empty or hold blanks. */
static bool take_operand(Slice *text, bool (*closes)(Slice word), Slice *operand, Slice *closer) {
    Slice start = *text;
    do {
        *closer = parameters_take_word(text);
    } while (closer->length > 0 && !closes(*closer));
    *operand = slice_trim(slice_span(start, slice_take(*closer, 0)));
    return closer->length > 0;
}

/* By value if both are numbers. */
static bool compare(Slice a, Slice b, int *order, Error *error) {
    Numeral numeral;
    if (!numeral_read(a, &numeral) || !numeral_read(b, &numeral)) {
        *order = slice_compare(a, b);
        return true;
    }
    Decimal first;
    Decimal second;
    bool numeric = false;
    if (!decimal_read(a, &first, &numeric, error) || !decimal_read(b, &second, &numeric, error)) {
        return false;
    }
    *order = decimal_compare(first, second);
    return true;
}

/* IF a relation b THEN statement */
static bool test(Paragraph *paragraph, Slice *text, Error *error) {
    Slice left;
    Slice relation;
    Slice right;
    Slice then;
    if (!take_operand(text, is_relation, &left, &relation) ||
        !take_operand(text, is_then, &right, &then) || text->length == 0) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "expected IF a = b THEN statement");
    }
    int order = 0;
    if (!evaluate(paragraph->run, &left, error) || !evaluate(paragraph->run, &right, error) ||
        !compare(left, right, &order, error)) {
        return false;
    }
    if (!relations[relation_of(relation)].holds[(order >= 0) + (order > 0)]) {
        *text = SLICE("");
    }
    return true;
}

/* What one leaves of its text is the next statement. */
static const struct {
    const char *word;
    StatementFunction *perform; /* NULL if there is nothing to do */
} statements[] = {
    {"CLEARPROMPTS", clear_prompts},
    {"GO", go},
    {"GOTO", go},
    {"IF", test},
    {"LOOP", NULL},
    {"REPEAT", repeat},
};

static bool stack_data(const Paragraph *paragraph, Error *error) {
    Run *run = paragraph->run;
    const Source *source = paragraph->source;
    Line sentence = run->line;
    for (size_t i = paragraph->next;
         i < source->count && starts_with_word(source->lines[i].text, "DATA"); i++) {
        run->line = source->lines[i];
        Slice text = slice_drop(run->line.text, SLICE("DATA ").length);
        if (!prompts_expand(run, &text, error) || !stack_add(&run->shell->stack, text, error)) {
            return false;
        }
    }
    run->line = sentence;
    return true;
}

/* A sentence with no DATA of its own may use what is left of its caller's. */
static bool run_with_data(const Paragraph *paragraph, Slice sentence, Error *error) {
    const Source *source = paragraph->source;
    Stack *stack = &paragraph->run->shell->stack;
    bool succeeded = false;
    if (paragraph->next == source->count ||
        !starts_with_word(source->lines[paragraph->next].text, "DATA")) {
        return run_sentence(paragraph->run, sentence, &succeeded, error);
    }
    Stack outer = stack_set_aside(stack);
    bool ok =
        stack_data(paragraph, error) && run_sentence(paragraph->run, sentence, &succeeded, error);
    stack_restore(stack, outer);
    return ok;
}

static bool perform(Paragraph *paragraph, Slice text, Error *error) {
    for (text = slice_trim(text); text.length > 0 && text.data[0] != '*'; text = slice_trim(text)) {
        size_t i = 0;
        while (i < COUNT_OF(statements) && !starts_with_word(text, statements[i].word)) {
            i++;
        }
        if (i == COUNT_OF(statements)) {
            return run_with_data(paragraph, text, error);
        }
        (void)parameters_take_word(&text);
        if (statements[i].perform && !statements[i].perform(paragraph, &text, error)) {
            return false;
        }
    }
    return true;
}

bool paragraph_run(Run *run, const Source *source, Error *error) {
    run->shell->keeps_empty_list = true;
    Paragraph paragraph = {run, source, 0};
    while (paragraph.next < source->count && !run_is_over(run)) {
        Line line = source->lines[paragraph.next++];
        if (starts_with_word(line.text, "DATA")) {
            continue; /* it went with its sentence */
        }
        if (!run_step(run, source->name, line, error) || !prompts_expand(run, &line.text, error) ||
            !perform(&paragraph, line.text, error)) {
            return run_fault(run, error);
        }
    }
    return true;
}

bool stored_sentence_run(Run *run, const Source *source, Slice typed, Error *error) {
    Slice text = source->lines[0].text;
    if (!run_step(run, source->name, source->lines[0], error) ||
        !prompts_expand(run, &text, error)) {
        return run_fault(run, error);
    }
    Buffer sentence = {0};
    buffer_append(&sentence, text);
    buffer_append_byte(&sentence, ' ');
    buffer_append(&sentence, slice_trim(typed));
    return run_keep(run, &sentence, &text, error) && run_sentence_or_fail(run, text, error);
}

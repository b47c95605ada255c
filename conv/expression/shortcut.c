#include "conv/expression/shortcut.h"

#include "base/digits.h"
#include "conv/expression/operations.h"

enum {
    INSTRUCTION_LIMIT = 24
};

typedef enum Opcode {
    OPCODE_ATTRIBUTE,
    OPCODE_CONSTANT,
    OPCODE_REPEAT,
    OPCODE_SUM, /* this and the rest compute, so their results have no text of their own */
    OPCODE_ADD,
    OPCODE_SUBTRACT,
    OPCODE_MULTIPLY,
    OPCODE_DIVIDE,
    OPCODE_DIVIDE_EXACTLY,
    OPCODE_REMAINDER
} Opcode;

/* Instruction n does the work of step n, and fills row n. */
typedef struct Instruction {
    Opcode opcode;
    Repeat repeat;
    size_t left; /* rows */
    size_t right;
    size_t amc;
    int64_t constant;
} Instruction;

struct Shortcut {
    size_t count; /* the last instruction gives the result */
    Instruction instructions[INSTRUCTION_LIMIT];
};

static const struct {
    const Operation *operation;
    Opcode opcode;
} opcodes[] = {
    {&operation_attribute, OPCODE_ATTRIBUTE},
    {&operation_named, OPCODE_ATTRIBUTE},
    {&operation_constant, OPCODE_CONSTANT},
    {&operation_repeat, OPCODE_REPEAT},
    {&operation_sum, OPCODE_SUM},
    {&operation_sum_lowest, OPCODE_SUM},
    {&operation_add, OPCODE_ADD},
    {&operation_subtract, OPCODE_SUBTRACT},
    {&operation_multiply, OPCODE_MULTIPLY},
    {&operation_divide, OPCODE_DIVIDE},
    {&operation_remainder, OPCODE_REMAINDER},
};

/* False if the step can have no instruction. */
static bool plan_step(Shortcut *shortcut, const Step *step, bool keeps_fractions) {
    size_t index = 0;
    while (index < COUNT_OF(opcodes) && opcodes[index].operation != step->operation) {
        index++;
    }
    if (index == COUNT_OF(opcodes)) {
        return false;
    }
    Instruction *all = shortcut->instructions;
    Instruction *own = &all[shortcut->count++];
    *own =
        (Instruction){opcodes[index].opcode, .left = step->operands[0], .right = step->operands[1]};
    if (own->opcode == OPCODE_ATTRIBUTE) {
        bool named = step->operation == &operation_named;
        own->amc = named ? step->named.amc : step->amc;
        return own->amc != AMC_ITEM_ID && own->amc < AMC_ITEM_COUNTER &&
               !(named && step->named.correlative);
    }
    if (own->opcode == OPCODE_CONSTANT) {
        own->constant = step->constant.integer;
        own->repeat = REPEAT_BOTH;
        return step->constant.kind == CELL_INTEGER;
    }
    if (own->opcode == OPCODE_REPEAT) {
        own->repeat = all[own->left].repeat | step->repeat;
    } else if (own->opcode != OPCODE_SUM) {
        own->repeat = repeat_of_both(all[own->left].repeat, all[own->right].repeat);
    }
    if (own->opcode == OPCODE_DIVIDE && keeps_fractions) {
        own->opcode = OPCODE_DIVIDE_EXACTLY;
    }
    return true;
}

bool shortcut_plan(Expression *expression, Arena *arena, Error *error) {
    if (expression->step_count > INSTRUCTION_LIMIT ||
        expression->result + 1 != expression->step_count) {
        return true;
    }
    Shortcut plan = {0};
    for (const Step *step = expression->first; step; step = step->next) {
        if (!plan_step(&plan, step, expression->keeps_fractions)) {
            return true;
        }
    }
    if (plan.instructions[expression->result].opcode < OPCODE_SUM) {
        return true;
    }
    Shortcut *kept = ARENA_NEW(arena, Shortcut, 1, error);
    if (kept) {
        *kept = plan;
        expression->shortcut = kept;
    }
    return kept != NULL;
}

static inline bool calculate(Opcode opcode, int64_t a, int64_t b, int64_t *result) {
    switch (opcode) {
    case OPCODE_ADD:
        return !__builtin_add_overflow(a, b, result);
    case OPCODE_SUBTRACT:
        return !__builtin_sub_overflow(a, b, result);
    case OPCODE_MULTIPLY:
        return !__builtin_mul_overflow(a, b, result);
    default:
        break;
    }
    if (b <= 0) {
        *result = 0;
        return b == 0;
    }
    *result = opcode == OPCODE_REMAINDER ? a % b : a / b;
    return opcode != OPCODE_DIVIDE_EXACTLY || a % b == 0;
}

/* Value `index` of an item or, past its last, what stands in for it. */
static int64_t value_or_filler(const Integers *row, Repeat repeat, size_t item, size_t index) {
    size_t start = row->starts[item];
    size_t count = row->starts[item + 1] - start;
    if (index < count) {
        return row->values[start + index];
    }
    return repeat & REPEAT_VALUE ? row->values[repeat & REPEAT_LAST ? start + count - 1 : start]
                                 : 0;
}

static bool combine_uneven(const Shortcut *shortcut, const Instruction *own, const Integers *rows,
                           Integers *result) {
    const Integers *a = &rows[own->left];
    const Integers *b = &rows[own->right];
    Repeat a_repeat = shortcut->instructions[own->left].repeat;
    Repeat b_repeat = shortcut->instructions[own->right].repeat;
    size_t done = 0;
    result->item_count = a->item_count;
    result->starts[0] = 0;
    for (size_t item = 0; item < a->item_count; item++) {
        size_t count = size_max((size_t)(a->starts[item + 1] - a->starts[item]),
                                (size_t)(b->starts[item + 1] - b->starts[item]));
        if (done + count > INTEGERS_LIMIT) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            if (!calculate(own->opcode, value_or_filler(a, a_repeat, item, i),
                           value_or_filler(b, b_repeat, item, i), &result->values[done++])) {
                return false;
            }
        }
        result->starts[item + 1] = (uint16_t)done;
    }
    return true;
}

/* Associated attributes have equal counts of values, and then the items need not be told apart. */
ALWAYS_INLINE bool combine(Opcode opcode, const Shortcut *shortcut, const Instruction *own,
                           const Integers *rows, Integers *result) {
    const Integers *a = &rows[own->left];
    const Integers *b = &rows[own->right];
    bool even = true;
    for (size_t i = 0; i <= a->item_count; i++) {
        result->starts[i] = a->starts[i];
        even &= a->starts[i] == b->starts[i];
    }
    if (!even) {
        return combine_uneven(shortcut, own, rows, result);
    }
    result->item_count = a->item_count;
    for (size_t i = 0, count = integers_count(a); i < count; i++) {
        if (!calculate(opcode, a->values[i], b->values[i], &result->values[i])) {
            return false;
        }
    }
    return true;
}

/* The commonest opcodes are passed as constants, so that each gets a loop of its own. */
static bool execute(const Shortcut *shortcut, const Instruction *own, const Sheaf *sheaf,
                    const Integers *rows, Integers *row) {
    Slice column[SHEAF_LIMIT];
    switch (own->opcode) {
    case OPCODE_ATTRIBUTE:
        sheaf_column(sheaf, own->amc, column);
        return integers_read(column, sheaf->count, row);
    case OPCODE_CONSTANT:
        integers_fill(row, sheaf->count, own->constant);
        return true;
    case OPCODE_REPEAT:
        memcpy(row, &rows[own->left],
               offsetof(Integers, values) + integers_count(&rows[own->left]) * sizeof(int64_t));
        return true;
    case OPCODE_SUM:
        return integers_sum(&rows[own->left], row);
    case OPCODE_ADD:
        return combine(OPCODE_ADD, shortcut, own, rows, row);
    case OPCODE_MULTIPLY:
        return combine(OPCODE_MULTIPLY, shortcut, own, rows, row);
    default:
        return combine(own->opcode, shortcut, own, rows, row);
    }
}

bool shortcut_run(const Shortcut *shortcut, const Sheaf *sheaf, Integers *result) {
    Integers rows[INSTRUCTION_LIMIT];
    integers_fill(result, 0, 0);
    for (size_t i = 0; i < shortcut->count; i++) {
        integers_fill(&rows[i], 0, 0);
    }
    for (size_t i = 0; i < shortcut->count; i++) {
        if (!execute(shortcut, &shortcut->instructions[i], sheaf, rows,
                     i + 1 < shortcut->count ? &rows[i] : result)) {
            return false;
        }
    }
    return true;
}

static bool write_row(const Integers *row, Evaluation *evaluation, Slice *result, Error *error) {
    size_t count = integers_count(row);
    if (count == 1 && (uint64_t)row->values[0] < WORD_NUMBER_LIMIT) {
        char *digits = evaluation_allocate(evaluation, WORD_BYTES, error);
        if (!digits) {
            return false;
        }
        uint64_t word = word_of_number((uint64_t)row->values[0]);
        size_t zeros = word_leading_zeros(word);
        word_store(digits, word);
        *result = (Slice){digits + zeros, WORD_BYTES - zeros};
        return true;
    }
    Buffer *out = evaluation_begin_result(evaluation);
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            buffer_append_byte(out, VALUE_MARK);
        }
        buffer_append_integer(out, row->values[i]);
    }
    return evaluation_end_result(evaluation, result, error);
}

bool shortcut_take(const Shortcut *shortcut, Evaluation *evaluation, Slice *result, Error *error) {
    if (evaluation->totals) {
        return false;
    }
    Sheaf sheaf;
    Integers row;
    sheaf_init(&sheaf, &evaluation->item, 1);
    return shortcut_run(shortcut, &sheaf, &row) && write_row(&row, evaluation, result, error);
}

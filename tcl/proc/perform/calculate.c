/* F;: arithmetic on whole numbers, with a stack. */
#include "tcl/proc/perform/perform.h"

typedef struct Calculation {
    Decimal *stack;
    size_t depth;
} Calculation;

static bool operate(Calculation *calculation, char sign, Error *error) {
    if (calculation->depth < 2) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "%c needs two numbers before it", sign);
    }
    Decimal *second = &calculation->stack[calculation->depth - 2];
    Decimal top = second[1];
    calculation->depth -= sign != '_';
    switch (sign) {
    case '+':
        return decimal_add(*second, top, second, error);
    case '-':
        return decimal_subtract(*second, top, second, error);
    case '*':
        return decimal_multiply(*second, top, second, error);
    case '/':
        return decimal_divide(*second, top, 0, second, error);
    case 'R':
        return decimal_remainder(*second, top, second, error);
    default:
        second[1] = *second;
        *second = top;
        return true;
    }
}

static bool store_result(Machine *machine, const Calculation *calculation, const Operand *target,
                         Error *error) {
    if (calculation->depth == 0) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "? needs a number before it");
    }
    Buffer digits = {0};
    Slice text;
    decimal_write(&digits, calculation->stack[calculation->depth - 1]);
    if (!run_keep(machine->run, &digits, &text, error)) {
        return false;
    }
    if (target) {
        return place_store(machine, target, text, error);
    }
    pointer_replace(&machine->primary, text);
    return true;
}

static bool push(Machine *machine, Calculation *calculation, const Operand *operand, Error *error) {
    Decimal *top = &calculation->stack[calculation->depth++];
    Slice text;
    return value_of(machine, operand, &text, error) && value_as_decimal(text, top, error) &&
           decimal_rescale(top, 0, ROUND_TRUNCATE, error);
}

bool perform_calculation(Machine *machine, const Command *command, Error *error) {
    Calculation calculation = {
        ARENA_NEW(&machine->run->scratch, Decimal, command_element_count(command), error), 0};
    bool ok = calculation.stack != NULL;
    for (const Element *element = command->elements; ok && element; element = element->next) {
        if (element->kind == ELEMENT_OPERATOR) {
            ok = operate(&calculation, ascii_upper(element->text.data[0]), error);
        } else if (element->kind == ELEMENT_STORE) {
            ok = store_result(machine, &calculation, element->first, error);
        } else {
            ok = push(machine, &calculation, element->first, error);
        }
    }
    return ok;
}

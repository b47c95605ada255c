#include "tcl/stack.h"

#include "base/record.h"

bool stack_add(Stack *stack, Slice line, Error *error) {
    record_put_field(&stack->lines, line);
    return buffer_check(&stack->lines, error);
}

bool stack_take(Stack *stack, Buffer *line) {
    if (stack_is_empty(stack)) {
        return false;
    }
    Slice rest = slice_drop(buffer_slice(&stack->lines), stack->taken);
    buffer_reset(line);
    buffer_append(line, record_take_field(&rest));
    stack->taken = stack->lines.length - rest.length;
    return true;
}

void stack_release(Stack *stack) {
    buffer_release(&stack->lines);
    stack->taken = 0;
}

Stack stack_set_aside(Stack *stack) {
    Stack earlier = *stack;
    *stack = (Stack){0};
    return earlier;
}

void stack_restore(Stack *stack, Stack earlier) {
    stack_release(stack);
    *stack = earlier;
}

/*
 * Stacked input: the answers that wait for a sentence's questions. First in is first out.
 *
 * A zeroed stack is empty.
 */
#ifndef TCL_STACK_H
#define TCL_STACK_H

#include "base/buffer.h"

typedef struct Stack {
    Buffer lines; /* as record fields */
    size_t taken; /* bytes of them */
} Stack;

MUST_CHECK bool stack_add(Stack *stack, Slice line, Error *error);

/* Replaces the buffer with the next line, if there is one. */
bool stack_take(Stack *stack, Buffer *line);

static inline bool stack_is_empty(const Stack *stack) {
    return stack->taken == stack->lines.length;
}

/* Leaves the stack empty and usable. */
void stack_release(Stack *stack);

/* Starts an empty stack, and gives the earlier one. Restoring that drops what is left of this. */
Stack stack_set_aside(Stack *stack);
void stack_restore(Stack *stack, Stack earlier);

#endif

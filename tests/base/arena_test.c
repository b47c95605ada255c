#include "base/arena.h"

#include "tests/support/expect.h"
#include "tests/support/random.h"

Test(arena, allocations_are_aligned_and_never_overlap) {
    Arena arena = {0};
    Error error;
    Random random = {1};
    Slice pieces[250];
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        size_t size = random_below(&random, random_one_in(&random, 20) ? 100000 : 200);
        char *memory = arena_allocate(&arena, size, &error);
        cr_assert_not_null(memory);
        cr_assert_eq((uintptr_t)memory % ARENA_ALIGNMENT, 0);
        pieces[i] = (Slice){memset(memory, (int)i, size), size};
    }
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        cr_expect_eq(slice_count(pieces[i], (char)i), pieces[i].length, "piece %zu", i);
    }
    arena_release(&arena);
}

Test(arena, an_empty_allocation_is_not_a_failure) {
    Arena arena = {0};
    Error error;
    cr_expect_not_null(arena_allocate(&arena, 0, &error));
    arena_release(&arena);
    cr_expect_eq(arena.size, 0);
    cr_expect_not_null(ARENA_NEW(&arena, int, 0, &error));
    arena_release(&arena);
}

Test(arena, new_objects_are_zeroed_even_in_used_storage) {
    Arena arena = {0};
    Error error;
    memset(arena_allocate(&arena, 1000, &error), 'x', 1000);
    arena_reset(&arena);
    Slice bytes = {ARENA_NEW(&arena, char, 1000, &error), 1000};
    cr_expect_eq(slice_count(bytes, '\0'), 1000);
    arena_release(&arena);
}

Test(arena, resetting_for_each_item_stops_the_growth) {
    Arena arena = {0};
    Error error;
    for (int item = 0; item < 100; item++) {
        arena_reset(&arena);
        for (int i = 0; i < 100; i++) {
            cr_assert_not_null(arena_allocate(&arena, 1000, &error));
        }
    }
    cr_expect_leq(arena.size, 200000);
    arena_release(&arena);
}

Test(arena, keep_copies_and_terminates) {
    Arena arena = {0};
    Error error;
    char original[] = "ORDERS";
    Slice kept = {original, 5};
    Slice empty = {0};
    cr_assert(arena_keep(&arena, &kept, &error) && arena_keep(&arena, &empty, &error));
    original[0] = 'X';
    EXPECT_SLICE(kept, "ORDER");
    cr_expect_str_eq(kept.data, "ORDER");
    cr_expect_str_eq(empty.data, "");
    arena_release(&arena);
}

Test(arena, an_impossible_size_is_an_error) {
    Arena arena = {0};
    Error error;
    EXPECT_FAILURE(arena_allocate(&arena, SIZE_MAX, &error), &error, "out of memory");
    /* The product of these wraps round to 8. */
    EXPECT_FAILURE(ARENA_NEW(&arena, uint64_t, SIZE_MAX / 8 + 2, &error), &error, "out of memory");
    cr_expect_not_null(arena_allocate(&arena, 1, &error));
    arena_release(&arena);
}

Test(arena, adopting_a_buffer_releases_it_even_if_it_has_failed) {
    Arena arena = {0};
    Error error;
    Slice text;
    cr_assert(arena_join(&arena, SLICE("ORDERS"), ',', SLICE("OLD"), &text, &error));
    cr_expect_str_eq(text.data, "ORDERS,OLD");

    Buffer buffer = {0};
    buffer_append(&buffer, text);
    cr_expect_null(buffer_reserve(&buffer, SIZE_MAX - 2));
    EXPECT_FAILURE(arena_adopt(&arena, &buffer, &text, &error), &error, "out of memory");
    cr_expect_null(buffer.data);
    EXPECT_SLICE(text, "");
    arena_release(&arena);
}

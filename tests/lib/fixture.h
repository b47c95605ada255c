/*
 * An account for the library's tests, in a scratch working folder, used only through pickaxe.h.
 *
 * PARTS has P1 to P3, with NAME, PRICE (MR2) and the multivalued BIN. In bodies and in what is
 * gathered, ^ and ] stand for marks. Each test also fails if anything was printed, or read from
 * standard input.
 */
#ifndef TESTS_LIB_FIXTURE_H
#define TESTS_LIB_FIXTURE_H

#include "lib/pickaxe.h"

#include <criterion/criterion.h>

#define ACCOUNT "account"

extern Pickaxe *db;

void fixture_open(void);
void fixture_close(void);

#define MUST(call) cr_assert_eq(call, PICKAXE_OK, "%s: %s", #call, pickaxe_error(db, NULL))

/* The call must give the status, and leave an error that holds the words. */
#define EXPECT_STATUS(call, status, words) expect_status(#call, call, status, words)
void expect_status(const char *call, int actual, int expected, const char *words);

#define EXPECT_TEXT(actual, expected) expect_text(#actual, actual, expected)
void expect_text(const char *source, const char *actual, const char *expected);

int put(const char *file, const char *id, const char *body);

/* Gives "(none)" if there is no such item. Like the next two, it lasts until one is next called. */
const char *get(const char *file, const char *id);

/*
 * Runs a sentence that must succeed. A row becomes "a|b\n", a report stays as it is, and other text
 * becomes "<kind number>text\n".
 */
const char *run(const char *sentence);

/* What the callbacks have gathered since this was last asked. */
const char *gathered(void);
PickaxeRowCallback gather_row;
PickaxeTextCallback gather_text;

/* Runs a sentence with those callbacks, and gives its status. */
int attempt(const char *sentence);

/* Adds the file MANY, whose items 1 to `count` each have their id as attribute 1. */
void make_many(size_t count);

#endif

/*
 * Makes an account of parts in the folder that is named, and asks it some questions.
 *
 *     cc parts.c $(pkg-config --cflags --libs pickaxe) && ./a.out stores
 */
#include <pickaxe.h>

#include <stdio.h>
#include <stdlib.h>

#define AM "\376" /* the attribute mark */
#define VM "\375" /* the value mark */

static const struct {
    const char *file;
    const char *id;
    const char *body;
} items[] = {
    {"DICT PARTS", "NAME", "A" AM "1" AM "Name" AM AM AM AM "USHOUT" AM AM "L" AM "12"},
    {"DICT PARTS", "PRICE", "A" AM "2" AM "Price" AM AM AM AM "MR2$" AM AM "R" AM "8"},
    {"DICT PARTS", "BIN", "A" AM "3" AM "Bin" AM AM AM AM AM AM "L" AM "4"},
    {"PARTS", "P1", "bolt" AM "35" AM "C4" VM "A2"},
    {"PARTS", "P2", "hinge" AM "1250" AM "B7"},
    {"PARTS", "P3", "washer" AM "5" AM "A1"},
};

static void check(Pickaxe *db, int status) {
    if (status != PICKAXE_OK) {
        (void)fprintf(stderr, "%s\n", pickaxe_error(db, NULL));
        (void)pickaxe_close(db);
        exit(EXIT_FAILURE);
    }
}

/* The code USHOUT. It keeps no state, so any number of threads may call it. */
static int shout(void *context, int direction, PickaxeBytes value, PickaxeCall *call) {
    (void)context;
    pickaxe_result(call, value);
    if (direction == PICKAXE_OCONV) {
        pickaxe_result(call, pickaxe_bytes("!"));
    }
    return 0;
}

static int print_row(void *context, const PickaxeRow *row) {
    (void)context;
    for (size_t i = 0; i < row->count; i++) {
        printf("%s=%s%s", row->names[i].data, row->cells[i].data, i + 1 < row->count ? " " : "\n");
    }
    return 0;
}

static int print_text(void *context, int kind, int number, PickaxeBytes text) {
    (void)context;
    (void)number;
    printf("%s%s", text.data, kind == PICKAXE_REPORT ? "" : "\n");
    return 0;
}

/* All of the items are written, or none. */
static void stock(Pickaxe *db) {
    check(db, pickaxe_run(db, "CREATE-FILE PARTS", NULL, NULL, NULL, NULL));
    check(db, pickaxe_begin(db, 0));
    for (size_t i = 0; i < sizeof items / sizeof *items; i++) {
        check(db, pickaxe_write(db, items[i].file, pickaxe_bytes(items[i].id),
                                pickaxe_bytes(items[i].body)));
    }
    check(db, pickaxe_commit(db));
}

static void walk_bins(Pickaxe *db) {
    PickaxeBytes id;
    PickaxeBytes body;
    size_t position = 0;
    int status = PICKAXE_OK;
    check(db, pickaxe_run(db, "SSELECT PARTS BY-EXP BIN", NULL, NULL, print_text, NULL));
    while ((status = pickaxe_readnext(db, &id, &position)) == PICKAXE_OK) {
        check(db, pickaxe_read(db, "PARTS", id, &body));
        printf("%s, bin %zu of the %.*s\n", id.data, position, (int)strcspn(body.data, AM),
               body.data);
    }
    check(db, status == PICKAXE_NOT_FOUND ? PICKAXE_OK : status);
}

int main(int count, char **words) {
    if (count != 2) {
        (void)fprintf(stderr, "usage: parts NEW-FOLDER\n");
        return EXIT_FAILURE;
    }
    Pickaxe *db = NULL;
    int status = pickaxe_open(words[1], PICKAXE_CREATE, &db);
    check(db, status);
    check(db, pickaxe_register(db, "USHOUT", shout, NULL));
    stock(db);

    check(db, pickaxe_run(db, "SORT PARTS WITH PRICE > \".10\" BY-DSND PRICE NAME PRICE", NULL,
                          print_row, print_text, NULL));
    walk_bins(db);

    PickaxeBytes day;
    check(db, pickaxe_convert(db, PICKAXE_ICONV, "D", pickaxe_bytes("1 JAN 1968"), &day));
    printf("1 JAN 1968 is day %s\n", day.data);

    if (pickaxe_run(db, "LIST PARTS PRISE", NULL, print_row, print_text, NULL) != PICKAXE_OK) {
        printf("%s\n", pickaxe_error(db, NULL));
    }
    return pickaxe_close(db) == PICKAXE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

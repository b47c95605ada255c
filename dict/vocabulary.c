#include "dict/vocabulary.h"

#include "base/record.h"
#include "dict/keyword.h"
#include "storage/catalogue.h"
#include "storage/supplement.h"

#include <stdio.h>

#define OFFERED_KEY SLICE("words offered")
#define POINTER_FILE_NAME "POINTER-FILE"

enum {
    NUMBERED_ATTRIBUTES = 30, /* *A0 to *A30 can show a file that has no dictionary items */
    TEXT_LIMIT = 80
};

typedef struct StockItem {
    const char *name;
    const char *body;
} StockItem;

/* Here ^ stands for an attribute mark. The numbered items are a dictionary's default columns. */
static const StockItem stock_attributes[] = {
    {"1", "A^1^CODE^^^^^^L^4"},   {"D/CODE", "A^1^^^^^^^L^6"},    {"2", "A^2^AMC^^^^^^R^4"},
    {"A/AMC", "A^2^^^^^^^R^5"},   {"3", "A^3^HEADING^^^^^^T^12"}, {"S/NAME", "A^3^^^^^^^T^12"},
    {"4", "A^4^STRUCT^^^^^^L^6"}, {"V/STRUC", "A^4^^^^^^^L^7"},   {"5", "X^5^^^^^^^L^10"},
    {"6", "X^6^^^^^^^L^10"},      {"7", "A^7^CONV^^^^^^L^8"},     {"V/CONV", "A^7^^^^^^^L^12"},
    {"8", "A^8^CORR^^^^^^L^20"},  {"V/CORR", "A^8^^^^^^^L^20"},   {"9", "A^9^TYP^^^^^^L^3"},
    {"V/TYP", "A^9^^^^^^^L^5"},   {"10", "A^10^MAX^^^^^^R^3"},    {"V/MAX", "A^10^^^^^^^R^5"},
};

/* The dictionary of the POINTER-FILE. A long list's item is the label of storage/parts.h. */
#define IF_IN_PARTS "I^IF @RECORD<1,1,2> = 'PARTS' THEN "
static const StockItem list_attributes[] = {
    {"@", "PH^ENTRIES BYTES"},
    {"ENTRIES", IF_IN_PARTS "@RECORD<2> ELSE DCOUNT(@RECORD, @AM)^^^9R^S"},
    {"BYTES", IF_IN_PARTS "@RECORD<3> ELSE LEN(@RECORD) + (LEN(@RECORD) > 0)^^^11R^S"},
    {"PARTS", IF_IN_PARTS "@RECORD<4> ELSE ''^^^5R^S"},
};

/* Items are kept as pairs of record fields. */
static void add_item(Buffer *items, Slice name, const char *body) {
    record_put_field(items, name);
    size_t start = record_open_field(items);
    for (; *body; body++) {
        buffer_append_byte(items, (char)(*body == '^' ? ATTRIBUTE_MARK : *body));
    }
    record_close_field(items, start);
}

static Item take_item(Slice *items) {
    Slice id = record_take_field(items);
    return (Item){id, record_take_field(items)};
}

static void add_attributes(Buffer *items) {
    for (size_t i = 0; i < COUNT_OF(stock_attributes); i++) {
        add_item(items, slice_of(stock_attributes[i].name), stock_attributes[i].body);
    }
    for (int number = 0; number <= NUMBERED_ATTRIBUTES; number++) {
        char name[TEXT_LIMIT];
        char body[TEXT_LIMIT];
        (void)snprintf(name, sizeof name, "*A%d", number);
        (void)snprintf(body, sizeof body, "A^%d^^^^^^^L^10", number);
        add_item(items, slice_of(name), body);
    }
}

static void add_list_attributes(Buffer *items) {
    for (size_t i = 0; i < COUNT_OF(list_attributes); i++) {
        add_item(items, slice_of(list_attributes[i].name), list_attributes[i].body);
    }
}

static void add_words(Buffer *items, Slice verbs) {
    Slice word;
    for (Fields words = fields_of(verbs, ' '); fields_next(&words, &word);) {
        char body[TEXT_LIMIT];
        (void)snprintf(body, sizeof body, "P^%.*s", SLICE_ARGS(slice_take(word, TEXT_LIMIT / 2)));
        add_item(items, word, body);
    }
    for (size_t i = 0; i < keyword_count; i++) {
        Fields words = fields_of(slice_of(keywords[i].words), ' ');
        while (fields_next(&words, &word)) {
            add_item(items, word, keywords[i].code);
        }
    }
    add_item(items, SLICE("MD"), "Q");
    add_item(items, SLICE("M/DICT"), "Q");
    add_item(items, SLICE(POINTER_FILE_NAME), "D");
}

/* The names that were offered stand between attribute marks, in the order of the offers. */
static bool was_offered(Slice offered, Slice name) {
    Fields names = fields_of(offered, ATTRIBUTE_MARK);
    for (Slice known; fields_next(&names, &known);) {
        if (slice_equal(known, name)) {
            return true;
        }
    }
    return false;
}

/* Appends those of the items that were never offered. */
static void add_news(Buffer *news, Slice offered, Slice items) {
    Fields in_order = fields_of(offered, ATTRIBUTE_MARK);
    while (items.length > 0) {
        Item item = take_item(&items);
        Slice next;
        (void)fields_next(&in_order, &next); /* only for speed: it is usually this one */
        if (!slice_equal(next, item.id) && !was_offered(offered, item.id)) {
            record_put_field(news, item.id);
            record_put_field(news, item.body);
        }
    }
}

static bool create_pointer_file(Transaction *transaction, const Section *master, Error *error) {
    static const Allocation allocations[2] = {{1, 1}, {1, 1}};
    FileName name = {LEVEL_UNSAID, SLICE(POINTER_FILE_NAME)};
    Section *dictionary = NULL;
    Buffer stock = {0};
    add_list_attributes(&stock);
    bool ok = buffer_check(&stock, error) &&
              catalogue_create(transaction, name, allocations, error) &&
              file_follow(transaction, master, name.name, &dictionary, error);
    for (Slice items = buffer_slice(&stock); ok && items.length > 0;) {
        ok = section_write(transaction, dictionary, take_item(&items), error);
    }
    buffer_release(&stock);
    return ok;
}

static bool offer(Transaction *transaction, Section *master, Item item, Error *error) {
    Slice body;
    bool taken = false;
    if (!section_read(transaction, master, item.id, &body, &taken, error)) {
        return false;
    }
    if (taken) {
        return true;
    }
    return is_d_pointer(item.body) ? create_pointer_file(transaction, master, error)
                                   : section_write(transaction, master, item, error);
}

static bool offer_all(Transaction *transaction, Slice items, Error *error) {
    Section *master = NULL;
    Slice before = {0};
    Buffer offered = {0};
    bool ok = file_open_master(transaction, &master, error) &&
              account_recall(transaction, OFFERED_KEY, &before, error);
    buffer_append(&offered, before);
    while (ok && items.length > 0) {
        Item item = take_item(&items);
        if (!was_offered(buffer_slice(&offered), item.id)) {
            buffer_append(&offered, item.id);
            buffer_append_byte(&offered, ATTRIBUTE_MARK);
            ok = offer(transaction, master, item, error);
        }
    }
    ok = ok && buffer_check(&offered, error) &&
         account_remember(transaction, OFFERED_KEY, buffer_slice(&offered), error);
    buffer_release(&offered);
    return ok;
}

static bool find_news(Account *account, Slice items, Buffer *news, bool *is_new, Error *error) {
    Slice offered = {0};
    Transaction *transaction = transaction_begin(account, TRANSACTION_READ, error);
    bool ok = transaction && account_recall(transaction, OFFERED_KEY, &offered, error);
    if (ok) {
        add_news(news, offered, items);
    }
    *is_new = offered.length == 0;
    return transaction_end(transaction, ok, error) && buffer_check(news, error);
}

/* An old account must open even on a full disk, so that its data can be saved. */
static bool install(Account *account, Slice news, bool is_new, Error *error) {
    if (account_is_writable(account)) {
        Transaction *transaction = transaction_begin(account, TRANSACTION_WRITE, error);
        if (transaction_end(transaction, transaction && offer_all(transaction, news, error),
                            error)) {
            return true;
        }
        if (is_new || error->number != ERROR_OF_MACHINE) {
            return false;
        }
    }
    return supplement_add(account, news, error);
}

bool vocabulary_install(Account *account, Slice verbs, Error *error) {
    Buffer items = {0};
    Buffer news = {0};
    bool is_new = false;
    add_attributes(&items);
    add_words(&items, verbs);
    bool ok = buffer_check(&items, error) &&
              find_news(account, buffer_slice(&items), &news, &is_new, error) &&
              (news.length == 0 || install(account, buffer_slice(&news), is_new, error));
    buffer_release(&items);
    buffer_release(&news);
    return ok;
}

static void respell(Buffer *out, Slice name, char joint) {
    buffer_reset(out);
    for (size_t i = 0; i < name.length; i++) {
        bool is_joint = name.data[i] == '.' || name.data[i] == '-';
        buffer_append_byte(out, (char)(is_joint ? joint : ascii_upper(name.data[i])));
    }
    buffer_append_repeated(out, 'P', slice_ends_with(buffer_slice(out), SLICE("-SUP")));
}

bool vocabulary_look_up(Transaction *transaction, const Section *master, Slice name, Arena *arena,
                        Item *item, bool *found, Error *error) {
    Buffer spelling = {0};
    bool ok = file_look_up(transaction, master, name, arena, item, found, error);
    for (const char *joint = "-."; ok && !*found && *joint; joint++) {
        respell(&spelling, name, *joint);
        ok = buffer_check(&spelling, error) &&
             file_look_up(transaction, master, buffer_slice(&spelling), arena, item, found, error);
        *found = ok && *found && (keyword_of(item->body) || vocabulary_verb(item->body).length > 0);
    }
    item->id = *found ? item->id : name;
    buffer_release(&spelling);
    return ok;
}

bool vocabulary_give_way(Transaction *transaction, Slice name, bool *gave_way, Error *error) {
    Section *master = NULL;
    Slice body;
    bool found = false;
    if (!file_open_master(transaction, &master, error) ||
        !section_read(transaction, master, name, &body, &found, error)) {
        return false;
    }
    const Keyword *keyword = found ? keyword_of(body) : NULL;
    *gave_way = keyword && !keyword->reserved && keyword->kind != KEYWORD_THROWAWAY &&
                keyword->kind != KEYWORD_DATA;
    return !*gave_way || section_delete(transaction, master, name, &found, error);
}

Slice vocabulary_verb(Slice body) {
    bool is_verb = slice_equal(slice_field(body, ATTRIBUTE_MARK, 1), SLICE("P"));
    return is_verb ? slice_field(body, ATTRIBUTE_MARK, 2) : SLICE("");
}

bool vocabulary_is_stock_attribute(const Section *section, Item item) {
    Buffer stock = {0};
    if (slice_equal(section_path(section), MASTER_DICTIONARY_PATH)) {
        add_attributes(&stock);
    } else if (slice_equal(section_path(section), SLICE("MD," POINTER_FILE_NAME))) {
        add_list_attributes(&stock);
    }
    bool found = false;
    for (Slice items = buffer_slice(&stock); !stock.failed && !found && items.length > 0;) {
        Item offered = take_item(&items);
        found = slice_equal(offered.id, item.id) && slice_equal(offered.body, item.body);
    }
    buffer_release(&stock);
    return found;
}

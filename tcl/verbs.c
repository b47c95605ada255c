#include "tcl/verbs.h"

#include "dict/keyword.h"
#include "dict/vocabulary.h"
#include "tcl/advice.h"
#include "tcl/proc/proc.h"

static const Verb verbs[] = {
#define ACCESS_VERB(name, function, traits, sink) {name, function, NULL, traits, sink},
#include "access/verbs/table.def"

#define TCL_VERB(name, function, traits) {name, function, NULL, traits, NULL},
#define SHELL_VERB(name, function, traits) {name, NULL, function, traits, NULL},
#include "tcl/verbs/table.def"
};

/* DATA is a keyword in the MD, and a verb only as the first word of a line. */
static const Verb data_verb = {"DATA", .run = verb_data,
                               .traits = VERB_TAKES_TEXT | VERB_KEEPS_LIST};

/* These have no name in the MD: one stands for any procedure there, and one for a script's PQ. */
static const Verb item_verb = {"PROC", .run_in_shell = verb_proc_item,
                               .traits = VERB_TAKES_TEXT | VERB_KEEPS_LIST};
static const Verb script_verb = {"PQ", .run_in_shell = verb_proc_script,
                                 .traits = VERB_TAKES_TEXT | VERB_KEEPS_LIST};

void verbs_append_names(Buffer *names) {
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        buffer_append_repeated(names, ' ', i > 0);
        buffer_append(names, slice_of(verbs[i].name));
    }
}

static const Verb *verb_of(Slice body) {
    Slice name = vocabulary_verb(body);
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        if (slice_equal(name, slice_of(verbs[i].name))) {
            return &verbs[i];
        }
    }
    return proc_is_item(body) ? &item_verb : NULL;
}

static bool consider_verb(void *context, Item item, Error *error) {
    (void)error;
    if (verb_of(item.body)) {
        spelling_consider(context, item.id);
    }
    return true;
}

static void advise_on_removed_verb(Slice word, Error *error) {
    for (const Verb *verb = verbs; verb < verbs + COUNT_OF(verbs); verb++) {
        if (slice_equal_any_case(word, slice_of(verb->name))) {
            error_hint(
                error,
                "it was removed from the MD; ED MD %s, with the lines P and %s, puts it back",
                verb->name, verb->name);
        }
    }
}

static bool refuse_word(const Request *request, const Section *master, Error *error) {
    Spelling spelling = spelling_of(request->verb);
    if (section_scan(request->scope.transaction, master, (IdRange){0}, consider_verb, &spelling,
                     error)) {
        error_set(error, 3, "VERB?");
        error_hint(error, "'%.*s' is not a verb in the master dictionary",
                   SLICE_ARGS(request->verb));
        spelling_suggest(&spelling, error);
        advise_on_verb(request->verb, error);
        advise_on_removed_verb(request->verb, error);
    }
    return error_at(error, request->verb);
}

/* The MD has the word, as something else. */
static bool refuse_item(const Request *request, Item item, Error *error) {
    error_set(error, 3, "VERB?");
    if (is_d_pointer(item.body) || is_q_pointer(item.body)) {
        error_hint(error, "that is a file, and a verb comes first, as in LIST %.*s",
                   SLICE_ARGS(item.id));
    } else if (keyword_of(item.body)) {
        error_hint(error, "that is a keyword, which follows a verb and a file; see HELP SENTENCE");
    } else {
        error_hint(error, "the MD's item '%.*s' is no verb, and a PROC starts with PQ, PQN or PA",
                   SLICE_ARGS(item.id));
    }
    return error_at(error, request->verb);
}

static bool look_up(const Request *request, const Verb **verb, Error *error) {
    Transaction *transaction = request->scope.transaction;
    Section *master = NULL;
    Item item;
    bool found = false;
    if (!file_open_master(transaction, &master, error) ||
        !vocabulary_look_up(transaction, master, request->verb, request->scope.arena, &item, &found,
                            error)) {
        return false;
    }
    *verb = found ? verb_of(item.body) : NULL;
    if (!*verb && proc_is_heading(request->verb)) {
        *verb = &script_verb;
    }
    if (*verb) {
        return true;
    }
    return found ? refuse_item(request, item, error) : refuse_word(request, master, error);
}

void verb_split(Slice sentence, Request *request) {
    size_t length = 1;
    while (length < sentence.length && !strchr(" \t\r\n\"'\\(", sentence.data[length])) {
        length++;
    }
    request->verb = slice_take(sentence, length);
    request->rest = slice_drop(sentence, length);
}

bool verb_find(Request *request, const Verb **verb, Error *error) {
    if (slice_equal_any_case(request->verb, slice_of(data_verb.name))) {
        *verb = &data_verb;
        return true;
    }
    bool ok = request_begin(request, TRANSACTION_READ, error) && look_up(request, verb, error);
    return request_end(request, ok, error);
}

bool verb_take_list_numbers(Request *request, unsigned traits, Error *error) {
    for (Words *words = &request->words; words->count > 2; words->count -= 2) {
        Slice keyword = words->words[words->count - 2].source;
        Slice digits = words->words[words->count - 1].source;
        bool is_to = (traits & VERB_TAKES_TO) && slice_equal_any_case(keyword, SLICE("TO"));
        bool is_from = (traits & VERB_TAKES_FROM) && slice_equal_any_case(keyword, SLICE("FROM"));
        size_t number = 0;
        if (!is_to && !is_from) {
            break;
        }
        if (!slice_to_count(digits, LAST_LIST_NUMBER, &number)) {
            return FAIL_AT(error, digits, "%.*s takes a number from 0 to %d", SLICE_ARGS(keyword),
                           LAST_LIST_NUMBER);
        }
        if (is_from && !request_use_list(request, number, error)) {
            return error_at(error, keyword);
        }
        request->to_list = is_to ? number : request->to_list;
        traits &= ~(unsigned)(is_to ? VERB_TAKES_TO : VERB_TAKES_FROM);
    }
    return true;
}

#include "access/thread/thread.h"

#include "access/thread/paths.h"

enum {
    PATH_LIMIT = 9999
};

/* What a file of a thread says of its link to the next. */
typedef struct Linkage {
    size_t path;
    Slice attribute; /* its data is NULL without LINK */
    Slice source;    /* empty if nothing was said */
} Linkage;

bool thread_open_file(const Scope *scope, Slice name, File *file, Error *error) {
    FileName whole = {LEVEL_UNSAID, name};
    Statement words = {name};
    if (statement_accept(&words, "DICT") && !statement_at_end(&words)) {
        whole = (FileName){LEVEL_DICT, words.rest};
    }
    if (!file_open(scope->transaction, whole, scope->arena, file, error)) {
        error->number = error->number > 0 ? ERROR_NO_SUCH_SET : error->number;
        return error_at(error, name);
    }
    return true;
}

static bool add_file(Thread *thread, Slice name, Error *error) {
    File file;
    return thread_open_file(thread->members.scope, name, &file, error) &&
           (members_add(&thread->members, &file, error) || error_at(error, name));
}

/* linkage: [':' path | 'LINK' attribute] */
static bool parse_linkage(Statement *statement, Linkage *linkage, Error *error) {
    Slice start = slice_trim(statement->rest);
    *linkage = (Linkage){.path = 1};
    bool numbered = statement_accept(statement, ":");
    if ((numbered &&
         !statement_number(statement, "a path number", 0, PATH_LIMIT, &linkage->path, error)) ||
        (statement_accept(statement, "LINK") &&
         !statement_name(statement, "an attribute name", &linkage->attribute, error))) {
        return false;
    }
    linkage->source = slice_trim(slice_take(start, start.length - statement->rest.length));
    if (linkage->attribute.data && (numbered || statement_accept(statement, "("))) {
        error_set(error, ERROR_IMPROPER_LINK, "LINK takes %s",
                  numbered ? "the place of a path number" : "a whole attribute, with no subscript");
        return error_at(error, linkage->source);
    }
    return true;
}

static bool link_last_two(Thread *thread, const Linkage *linkage, Error *error) {
    Members *members = &thread->members;
    Link *link = &thread->links[thread->link_count++];
    size_t left = members->count - 2;
    return linkage->attribute.data ? path_make(members, left, linkage->attribute, link, error)
                                   : path_find(members, left, linkage->path, link, error);
}

/* thread: 'THREAD' 'IS' {file linkage ','} file */
static bool parse_thread(Statement *statement, Thread *thread, Error *error) {
    Linkage linkage = {0};
    if (!statement_expect(statement, "IS", error)) {
        return false;
    }
    do {
        Slice name;
        if (!statement_name(statement, "a file name", &name, error) ||
            !add_file(thread, name, error)) {
            return false;
        }
        if (thread->members.count > 1 && !link_last_two(thread, &linkage, error)) {
            return error_at(error, linkage.source.length > 0 ? linkage.source : name);
        }
        if (!parse_linkage(statement, &linkage, error)) {
            return false;
        }
    } while (statement_accept(statement, ","));
    if (linkage.source.length > 0 && statement_at_end(statement)) {
        error_set(error, linkage.attribute.data ? ERROR_IMPROPER_LINK : ERROR_NO_PATH,
                  "the last file of a thread has no file after it to be linked to");
        return error_at(error, linkage.source);
    }
    return true;
}

static size_t find_label(const Members *members, Slice label) {
    size_t member = 0;
    while (member < members->count &&
           !slice_equal_any_case(members->members[member].label, label)) {
        member++;
    }
    return member;
}

/* ORDERS#2 is of the file ORDERS. */
static Slice file_of_label(Slice label) {
    size_t hash = slice_find(label, '#');
    size_t number = 0;
    return slice_to_count(slice_drop(label, hash + 1), MEMBER_LIMIT, &number)
               ? slice_take(label, hash)
               : label;
}

/* The label ends at the last dot that has a file's name before it or, failing that, the first. */
static bool find_label_end(const Scope *scope, Slice word, size_t *end, Error *error) {
    *end = slice_find(word, '.');
    for (size_t i = *end + 1; i < word.length; i++) {
        bool named = false;
        if (word.data[i] == '.' &&
            !file_is_named(scope->transaction, file_of_label(slice_take(word, i)), scope->arena,
                           &named, error)) {
            return false;
        }
        *end = named ? i : *end;
    }
    return true;
}

/* side: label '.' attribute */
static bool parse_side(Statement *statement, Thread *thread, Side *side, Error *error) {
    Members *members = &thread->members;
    Slice word;
    size_t end = 0;
    if (!statement_name(statement, "FILE.ATTRIBUTE", &word, error) ||
        !find_label_end(members->scope, word, &end, error)) {
        return false;
    }
    if (end == 0 || end + 1 >= word.length) {
        return FAIL_AT(error, word, "expected FILE.ATTRIBUTE, found '%.*s'", SLICE_ARGS(word));
    }
    Slice label = slice_take(word, end);
    size_t member = find_label(members, label);
    if (member == members->count && !add_file(thread, file_of_label(label), error)) {
        return false;
    }
    if (find_label(members, label) != member && slice_has(label, '#')) {
        return FAIL_AT(error, label, "this use of the file is called %.*s",
                       SLICE_ARGS(members->members[member].label));
    }
    return side_make(members, member, slice_drop(word, end + 1), side, error);
}

/* join: 'JOIN' side 'TO' side {',' side 'TO' side} */
static bool parse_join(Statement *statement, Thread *thread, Error *error) {
    do {
        if (thread->link_count == LINK_LIMIT) {
            return FAIL(error, "a JOIN may have %d pairs at most", LINK_LIMIT);
        }
        Side *sides = thread->links[thread->link_count++].sides;
        size_t known = thread->members.count;
        Slice start = slice_trim(statement->rest);
        if (!parse_side(statement, thread, &sides[0], error) ||
            !statement_expect(statement, "TO", error) ||
            !parse_side(statement, thread, &sides[1], error)) {
            return false;
        }
        Slice pair = slice_take(start, start.length - statement->rest.length);
        if (sides[0].member == sides[1].member) {
            error_set(error, ERROR_NO_PATH, "both sides of this pair are of the same file");
            error_hint(error, "to join a file to itself, call its second use %.*s#2",
                       SLICE_ARGS(thread->members.members[sides[0].member].file.name));
            return error_at(error, pair);
        }
        if (known > 0 && thread->members.count == known + 2) {
            error_set(error, ERROR_NO_PATH, "neither file of this pair is in an earlier one");
            return error_at(error, pair);
        }
    } while (statement_accept(statement, ","));
    return true;
}

static bool parse(Statement *statement, Thread *thread, Error *error) {
    if (statement_accept(statement, "THREAD")) {
        return parse_thread(statement, thread, error);
    }
    return statement_accept(statement, "JOIN")
               ? parse_join(statement, thread, error)
               : statement_expected(statement, "THREAD IS or JOIN", error);
}

Thread *thread_compile(const Request *request, Slice text, Error *error) {
    Thread *thread = ARENA_NEW(request->scope.arena, Thread, 1, error);
    if (!thread) {
        return NULL;
    }
    Statement statement = {text};
    thread->members.scope = &request->scope;
    return parse(&statement, thread, error) && statement_expect_end(&statement, error) ? thread
                                                                                       : NULL;
}

bool thread_find(const Members *members, Slice name, const Definition **definition, Error *error) {
    return demand_attribute(members->dictionary, SLICE(""), name, definition, error);
}

bool workfile_read_number(Statement *statement, size_t *number, Error *error) {
    return statement_expect(statement, "#", error) &&
           statement_number(statement, "a workfile's number", 1, WORKFILE_COUNT, number, error);
}

bool workfile_read_word(Slice word, size_t *number, Error *error) {
    Statement statement = {word};
    return workfile_read_number(&statement, number, error) &&
           (statement_at_end(&statement) ||
            FAIL_AT(error, statement.rest, "nothing may be joined to a workfile's number"));
}

Workfile *workfile_find(const Request *request, size_t number, Error *error) {
    Workfiles *workfiles = request->workfiles;
    size_t chosen = number > 0 ? number : workfiles->current;
    if (chosen > 0 && workfiles->files[chosen - 1].length > 0) {
        return &workfiles->files[chosen - 1];
    }
    if (number > 0) {
        error_set(error, ERROR_NOT_A_WORKFILE, "#%zu is not a workfile", number);
    } else {
        error_set(error, ERROR_NO_WORKFILE, "no workfile is active");
    }
    error_hint(error, "define one with WORKFILE IS #%zu; THREAD IS \"file\"", size_max(number, 1));
    return NULL;
}

Thread *workfile_thread(const Request *request, const Workfile *workfile, Error *error) {
    Thread *thread = thread_compile(request, buffer_slice(&workfile->thread), error);
    if (!thread) {
        error_prefix(error, "the workfile's thread");
        error->place = (Slice){0};
    }
    return thread;
}

/* REPORT: gathers the statements, finds what they are to report on, and runs them. */
#include "access/positioned/program.h"
#include "access/thread/join.h"
#include "access/verbs/execute.h"

#define REPORTS_FILE SLICE("REPORTS")

enum {
    STATEMENT_COUNT_LIMIT = 2000
};

typedef struct Body {
    Written *statements;
    size_t count;
    size_t lines;
    Written file; /* FILE=; its text is empty if there is none */
    bool has_ended;
} Body;

static bool add_statement(Body *body, Written written, Error *error) {
    Statement statement = {written.text};
    bool is_end = slice_equal_any_case(written.text, SLICE("END"));
    if (body->has_ended) {
        error_set(error, 0, "the report has ended before this statement");
        return in_statement(written, error);
    }
    if (!is_end && body->count == STATEMENT_COUNT_LIMIT) {
        error_set(error, 0, "a report may have %d statements at most", STATEMENT_COUNT_LIMIT);
        return in_statement(written, error);
    }
    body->has_ended = is_end || slice_equal_any_case(written.text, SLICE("ALL"));
    if (statement_accept(&statement, "FILE")) {
        if (body->file.text.length > 0) {
            error_set(error, 0, "a report may have only one FILE");
            return in_statement(written, error);
        }
        body->file = written;
    } else if (!is_end) {
        body->statements[body->count++] = written;
    }
    return true;
}

/* A line that starts with * is a comment. END may follow ALL, which needs none. */
static bool add_line(Body *body, Slice text, Error *error) {
    Statement line = {text};
    body->lines++;
    if (statement_accept(&line, "*")) {
        return true;
    }
    while (!statement_at_end(&line)) {
        Slice statement = statement_take_until(&line, ";");
        bool is_idle = statement.length == 0 ||
                       (body->has_ended && slice_equal_any_case(statement, SLICE("END")));
        (void)statement_accept(&line, ";");
        if (!is_idle && !add_statement(body, (Written){statement, body->lines}, error)) {
            return false;
        }
    }
    return true;
}

static bool ask_for_lines(const Request *request, Body *body, Error *error) {
    bool ok = slice_trim(request->rest).length == 0 || add_line(body, request->rest, error);
    while (ok && !body->has_ended) {
        Slice line;
        if (!request_ask(request, CONTINUATION_PROMPT, &line, error)) {
            error_prefix(error, "the report has no END");
            return false;
        }
        ok = add_line(body, line, error);
    }
    return ok;
}

/* A statement has punctuation, or else is one of a few words. */
static bool is_name(Slice text) {
    text = slice_trim(text);
    if (is_control(text) || slice_equal_any_case(text, SLICE("END"))) {
        return false;
    }
    Statement statement = {text};
    return text.length > 0 && statement_take_until(&statement, ",;=").length == text.length;
}

/* stored: [file] item. Gives its name too. */
static bool read_stored(const Request *request, Item *item, Error *error) {
    const Scope *scope = &request->scope;
    Statement statement = {request->rest};
    FileName file_name = {LEVEL_UNSAID, REPORTS_FILE};
    Slice name;
    if (!statement_name(&statement, "the name of a report", &name, error)) {
        return false;
    }
    file_name.name = statement_at_end(&statement) ? file_name.name : name;
    File file;
    bool found = false;
    if ((!statement_at_end(&statement) &&
         !statement_name(&statement, "the name of a report", &name, error)) ||
        !statement_expect_end(&statement, error)) {
        return false;
    }
    if (!file_open(scope->transaction, file_name, scope->arena, &file, error)) {
        error_hint(error, "a stored report is an item of REPORTS, or of the file named before it");
        return false;
    }
    return file_look_up(scope->transaction, file.items, name, scope->arena, item, &found, error) &&
           (found || FAIL_NUMBERED(error, 202, "'%.*s' NOT ON FILE %.*s.", SLICE_ARGS(name),
                                   SLICE_ARGS(file.name)));
}

/* The item may start with the verb, as it would be typed. */
static bool add_stored(Body *body, Item item, Error *error) {
    Statement text = {item.body};
    (void)statement_accept(&text, "REPORT");
    Fields lines = fields_of(text.rest, ATTRIBUTE_MARK);
    bool ok = true;
    for (Slice line; ok && fields_next(&lines, &line);) {
        ok = add_line(body, line, error);
    }
    return ok;
}

static bool open_file(const Request *request, Slice name, Program *program, Query *query,
                      Error *error) {
    Members *members = program->members = ARENA_NEW(request->scope.arena, Members, 1, error);
    File file;
    if (!members || !thread_open_file(&request->scope, name, &file, error)) {
        return false;
    }
    members->scope = &request->scope;
    if (!members_add(members, &file, error)) {
        return false;
    }
    *query = (Query){.file = file, .dictionary = members->dictionary, .id = members->members[0].id};
    return true;
}

/* file: 'FILE' '=' name */
static bool open_named_file(const Request *request, Written written, Program *program, Query *query,
                            Error *error) {
    Statement statement = {written.text};
    return (statement_expect(&statement, "FILE", error) &&
            statement_expect(&statement, "=", error) &&
            (!statement_at_end(&statement) ||
             statement_expected(&statement, "a file name", error)) &&
            open_file(request, statement.rest, program, query, error)) ||
           in_statement(written, error);
}

static bool open_source(const Request *request, const Body *body, Program *program, Query *query,
                        Error *error) {
    if (body->file.text.length > 0) {
        return open_named_file(request, body->file, program, query, error);
    }
    if (request->active && request->active_origin.length == 0) {
        error_set(error, 0, "the file of the active list is not known");
        error_hint(error, "name it in the report, with a statement such as FILE=ORDERS");
        return false;
    }
    if (request->active && !slice_equal(request->active_origin, ORIGIN_WORKFILE)) {
        return open_file(request, request->active_origin, program, query, error);
    }
    if (!join_open_workfile(request, 0, query, error)) {
        if (error->number == ERROR_NO_WORKFILE) {
            error_hint(error, "REPORT follows a SELECT or a FIND, or names its file with FILE=");
        }
        return false;
    }
    program->members = &query->join->thread->members;
    return true;
}

static bool compile(const Request *request, Body *body, Program *program, Query *query,
                    Error *error) {
    Item stored = {0};
    if (is_name(request->rest) && !read_stored(request, &stored, error)) {
        return false;
    }
    bool ok = (!stored.id.data || add_stored(body, stored, error)) &&
              open_source(request, body, program, query, error) &&
              program_parse(request, program, body->statements, body->count, error) &&
              program_settle(program, query, error);
    if (!ok && stored.id.data) {
        error_prefix(error, "report '%.*s'", SLICE_ARGS(stored.id));
    }
    return ok;
}

bool verb_report(Request *request, Error *error) {
    Body body = {.statements =
                     ARENA_NEW(request->scope.arena, Written, STATEMENT_COUNT_LIMIT, error)};
    if (!body.statements || (!is_name(request->rest) && !ask_for_lines(request, &body, error))) {
        return false;
    }
    Program program = {0};
    Execution execution = {.request = request, .missing = list_within(request->sort_memory)};
    bool ok = request_begin(request, TRANSACTION_READ, error) &&
              compile(request, &body, &program, &execution.query, error) &&
              (program.controls[CONTROL_ALL] ? program_show_all : program_run)(&program, &execution,
                                                                               error);
    ok = request_end(request, ok, error) && execution_report_missing(&execution, error);
    list_release(&execution.missing);
    return ok;
}

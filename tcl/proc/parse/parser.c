#include "tcl/proc/parse/parser.h"

#include "base/one_of.h"
#include "base/text.h"

enum {
    DEPTH_LIMIT = 64,
    QUOTED_TEXT_LIMIT = 20 /* characters */
};

bool parser_expected(const Parser *parser, const char *wanted, Error *error) {
    if (parser_at_end(parser)) {
        return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "expected %s at the end of the line",
                             wanted);
    }
    return FAIL_NUMBERED(error, MESSAGE_MALFORMED, "expected %s, not '%.*s'", wanted,
                         SLICE_ARGS(text_take(parser->rest, QUOTED_TEXT_LIMIT)));
}

bool parser_descend(Parser *parser, Error *error) {
    return ++parser->depth <= DEPTH_LIMIT ||
           FAIL_NUMBERED(error, MESSAGE_MALFORMED,
                         "tests and references are nested more than %d deep", DEPTH_LIMIT);
}

char parser_peek(const Parser *parser, size_t offset) {
    return (char)(offset < parser->rest.length ? ascii_upper(parser->rest.data[offset]) : '\0');
}

Slice parser_take(Parser *parser, size_t length) {
    Slice taken = slice_take(parser->rest, length);
    parser->rest = slice_drop(parser->rest, length);
    return taken;
}

Slice parser_take_character(Parser *parser) {
    return parser_take(parser, text_take(parser->rest, 1).length);
}

Slice parser_take_until(Parser *parser, const char *stops) {
    size_t length = 0;
    while (length < parser->rest.length && !slice_has(slice_of(stops), parser->rest.data[length])) {
        length++;
    }
    return parser_take(parser, length);
}

void parser_skip_blanks(Parser *parser) {
    parser->rest = slice_trim_start(parser->rest);
}

bool parser_at_end(const Parser *parser) {
    return slice_trim_start(parser->rest).length == 0;
}

bool parser_accept(Parser *parser, const char *text) {
    Slice wanted = slice_of(text);
    bool found = slice_starts_with_any_case(parser->rest, wanted);
    (void)parser_take(parser, found ? wanted.length : 0);
    return found;
}

bool parser_accept_word(Parser *parser, const char *word) {
    char after = parser_peek(parser, strlen(word));
    return !is_letter(after) && !is_digit(after) && parser_accept(parser, word);
}

bool parser_expect(Parser *parser, const char *text, Error *error) {
    parser_skip_blanks(parser);
    return parser_accept(parser, text) || parser_expected(parser, text, error);
}

bool parser_add(Parser *parser, const Element ***link, Element element, Error *error) {
    Element *added = ARENA_NEW(parser->arena, Element, 1, error);
    if (!added) {
        return false;
    }
    *added = element;
    **link = added;
    *link = &added->next;
    return true;
}

static const CommandKind *take_name(Parser *parser, Error *error) {
    const CommandKind *kind = command_find(parser->rest);
    if (!kind) {
        (void)parser_expected(parser, "a PROC command", error);
        return NULL;
    }
    if (kind->traits & COMMAND_PQN && parser->source->dialect != DIALECT_PQN) {
        error_set(error, MESSAGE_MALFORMED, "%s is a command of PQN, and this PROC is PQ",
                  kind->name);
        return NULL;
    }
    (void)parser_take(parser, strlen(kind->name));
    return kind;
}

/* With no kind given, the command's name comes first. */
bool parse_command(Parser *parser, const CommandKind *kind, Command **command, Error *error) {
    parser_skip_blanks(parser);
    kind = kind ? kind : take_name(parser, error);
    *command = kind ? ARENA_NEW(parser->arena, Command, 1, error) : NULL;
    if (!*command) {
        return false;
    }
    (*command)->kind = kind;
    if (kind->parse && !kind->parse(parser, *command, error)) {
        return false;
    }
    parser_skip_blanks(parser);
    return parser_at_end(parser) || parser_expected(parser, "the end of the command", error);
}

/* Most verbs start as some command does, so the fault that is found does not show the cause. */
static bool looks_like_sentence(Slice line) {
    return is_one_of(slice_field(slice_trim(line), ' ', 1),
                     SLICE("GET-LIST LIST SAVE-LIST SELECT SORT SSELECT STAT SUM"));
}

bool parse_line(const Source *source, size_t *index, Arena *arena, const Command **command,
                Error *error) {
    Parser parser = {source, *index + 1, source->lines[*index].text, arena, 0};
    Command *parsed = NULL;
    bool ok = parser_at_end(&parser) || parse_command(&parser, NULL, &parsed, error);
    if (!ok && error_is_of_input(error) && looks_like_sentence(source->lines[*index].text)) {
        error_hint(error, "put H before a sentence and P on the next line, or start with PA");
    }
    *command = parsed;
    *index = parser.next;
    return ok;
}

bool parse_past_line(const Source *source, size_t *index, Arena *arena, Error *error) {
    size_t next = *index;
    const Command *command = NULL;
    bool is_sound = parse_line(source, &next, arena, &command, error);
    *index = is_sound ? next : *index + 1;
    return is_sound || error_is_of_input(error);
}

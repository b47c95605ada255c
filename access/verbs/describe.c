/* DESCRIBE: one scan takes the file's census, and every item of its dictionary is compiled. */
#include "access/describe/portrait.h"
#include "access/verbs/execute.h"

static bool add_row(const void *context, Row *row, Buffer *record, Error *error) {
    (void)context;
    (void)record;
    return census_add(row->state, row_item(row), error);
}

static bool gather(void *context, void *state, Error *error) {
    return census_merge(context, state, error);
}

static void release(void *state) {
    census_release(state);
}

typedef struct Examining {
    Dictionary *dictionary;
    Arena *arena;
    const Finding **link; /* where the next finding goes */
} Examining;

static bool examine_item(void *context, Item item, Error *error) {
    Examining *examining = context;
    Slice spelling;
    if (!is_definition(item.body)) {
        return true;
    }
    Finding *finding = ARENA_NEW(examining->arena, Finding, 1, error);
    if (!finding || !arena_keep(examining->arena, &item.id, error) ||
        !dictionary_spell(examining->dictionary, item.id, &spelling, error)) {
        return false;
    }
    if (!slice_equal(spelling, item.id)) {
        return true; /* a D pointer */
    }
    finding->name = item.id;
    *examining->link = finding;
    examining->link = &finding->next;

    if (dictionary_find(examining->dictionary, item.id, &finding->definition, error)) {
        return true;
    }
    finding->definition = NULL;
    finding->fault = slice_of(error->text);
    return error_is_of_input(error) && arena_keep(examining->arena, &finding->fault, error);
}

static bool examine_dictionary(const Execution *execution, const Finding **findings, Error *error) {
    const Scope *scope = &execution->request->scope;
    Examining examining = {execution->query.dictionary, scope->arena, findings};
    const Section *section = dictionary_section(examining.dictionary);
    return !section ||
           section_scan(scope->transaction, section, (IdRange){0}, examine_item, &examining, error);
}

static bool describe(void *context, Execution *execution, Error *error) {
    (void)context;
    Census census = {0};
    Sink sink = {.context = &census,
                 .encode = add_row,
                 .state_size = sizeof census,
                 .gather = gather,
                 .release = release};
    Portrait portrait = {.execution = execution, .census = &census};
    PageSize size = {0};
    bool ok = pipeline_run(execution, &sink, error) &&
              examine_dictionary(execution, &portrait.findings, error) &&
              execution_route(execution, &size, error);
    portrait.width = size.width;

    Buffer text = {0};
    ok = ok && portrait_draw(&portrait, &text, error) &&
         request_flush(execution->request, &text, error);
    buffer_release(&text);
    census_release(&census);
    return ok;
}

bool verb_describe(Request *request, Error *error) {
    return execute(request, (Action){.parts = PART_PRINTING, .run = describe}, NULL, error);
}

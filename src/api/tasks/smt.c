/* Sessions: the script interpreter over the strategy. */
#include "api/context/handles.h"
#include "io/script/script.h"
#include "tasks/decide/incremental.h"
#include "tasks/optimise/optimise.h"

struct qe_session {
    Store *store;
    Script *script;
    qe_status broken; /* of a call that dropped commands, without which later answers would be wrong */
};

typedef struct {
    const char *name;
    ScriptHost host;
    qe_session **session;
} Opening;

typedef struct {
    Script *script;
    const char *text;
    size_t size;
    bool last;
} ScriptPart;

static const Formula *eliminate(Store *store, const Problem *problem) {
    /* A response must hold everywhere, and be a term of the logic. */
    Options options = store->job->options;
    options.generic = false;
    options.form = options.form == FORM_CELLS ? FORM_PLAIN : options.form;
    return eliminate_with(store, &options, problem).formula;
}

static bool decide_again(void *experience, Store *store, const Problem *problem, Model *model) {
    return experience_decide(experience, store, problem, model);
}

static void open_session(Store *store, void *data) {
    Opening *opening = data;
    opening->host.memory = experience_new(store);
    qe_session *session = store_array(store, qe_session, 1);
    *session = (qe_session){store, script_new(store, opening->name, opening->host), QE_OK};
    *opening->session = session;
}

qe_status qe_session_new(qe_context *context, const char *name, qe_responder respond, void *data,
                         qe_session **session) {
    Opening opening = {
        name ? name : "<script>",
        {strategy_decide, eliminate, respond, data, qe_version(), decide_again, NULL, strategy_optimise},
        session};
    set_output(session, NULL);
    if (!context || !respond || !session)
        return context_refuse_null(context);
    return context_run_in_new_store(context, open_session, &opening);
}

static void feed(Store *store, void *data) {
    (void)store;
    const ScriptPart *piece = data;
    script_feed(piece->script, piece->text, piece->size, piece->last);
}

qe_status qe_session_feed(qe_context *context, qe_session *session, const char *text, size_t size,
                          bool last) {
    if (!context || !session || (size && !text))
        return context_refuse_null(context);
    if (session->broken != QE_OK)
        return context_fail(context, session->broken, "the session was stopped in an earlier call");
    ScriptPart piece = {session->script, size ? text : "", size, last};
    session->broken = context_run(context, session->store, feed, &piece);
    if (session->broken != QE_OK)
        return session->broken;
    const char *message = NULL;
    Status first = script_status(session->script, &message);
    return first == STATUS_OK ? QE_OK : context_fail(context, (qe_status)first, "%s", message);
}

bool qe_session_finished(const qe_session *session) {
    return !session || session->broken != QE_OK || script_finished(session->script);
}

void qe_session_free(qe_session *session) {
    if (session)
        store_free(session->store);
}

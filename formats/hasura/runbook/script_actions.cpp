#include "formats/hasura/runbook/script_actions.h"

#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/metadata/sql_effects.h"
#include "formats/hasura/runbook/server_objects.h"
#include "formats/sql/sending.h"
#include "formats/sql/splitting.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

bool startsWithin(const Span &inner, const Span &outer)
{
    return inner.path() == outer.path() && inner.begin >= outer.begin && inner.begin < outer.end;
}

QString sentencesOf(const Diagnostic &problem)
{
    return QString(problem.message + ". " + problem.help).trimmed();
}

class ActionWriter {
public:
    ActionWriter(const Script &replayed, Diagnostics problems) : m_replayed(replayed), m_problems(std::move(problems))
    {
        // All else is for the engine to judge.
        m_problems.removeIf([](const Diagnostic &problem) {
            return problem.rule != rule::metadataRefused &&
                   (problem.rule != rule::invalidStructure || problem.severity != Severity::Error);
        });
    }

    Actions write(const ScriptFiles &files)
    {
        for (const ScriptFile *file : files) {
            const Span whole = Span::whole(file->source);
            if (file->listed.name.isSql() || file->unread.isValid())
                addSql(sqlOf(whole), whole);
            for (const Call &call : file->calls)
                addCall(call);
        }
        // A YAML alias may put the culprit outside its action.
        for (const Diagnostic &problem : std::as_const(m_problems)) {
            if (problem.severity == Severity::Error && problem.rule == rule::metadataRefused)
                m_actions << Simulation{problem.span, Tr::tr("Check the metadata"), sentencesOf(problem)};
        }
        return m_actions;
    }

private:
    static Action sqlOf(const Span &whole)
    {
        // The CLI sends a JSON string, so the engine never sees bytes that are not UTF-8.
        if (whole.file->encoding() == Encoding::Windows1252 && !whole.file->hasByteOrderMark())
            return sql::queryOf(Dialect::Postgres, Excerpt(whole));
        return sql::sentUnchanged(Dialect::Postgres, whole);
    }

    /// The first that stands in `place`, which is then no longer pending.
    std::optional<Diagnostic> take(const Span &place, Severity severity, const char *ruleId = nullptr)
    {
        const auto fits = [&](const Diagnostic &problem) {
            return problem.severity == severity && (!ruleId || problem.rule == ruleId) &&
                   startsWithin(problem.span, place);
        };
        const auto found = std::ranges::find_if(std::as_const(m_problems), fits);
        std::optional<Diagnostic> first = found == m_problems.cend() ? std::nullopt : std::optional(*found);
        m_problems.removeIf(fits);
        return first;
    }

    void addSql(const Action &sent, const Span &place)
    {
        m_actions << sent;
        if (const auto refusal = take(place, Severity::Error, rule::metadataRefused))
            m_actions << Simulation{refusal->span, followingStepTitle(), sentencesOf(*refusal)};
        addServerTriggers(place, followingStepTitle());
    }

    void addCall(const Call &call)
    {
        const Span &place = call.item.span;
        if (!call.sql) {
            m_actions << simulationOf(call.item);
            addServerTriggers(place, actionTitle(call.item));
            return;
        }
        // What is wrong inside the SQL is not a fault of the call.
        m_problems.removeIf([&](const Diagnostic &problem) {
            return problem.rule == rule::invalidStructure && problem.span.begin > call.sqlText.span().begin &&
                   startsWithin(problem.span, call.sqlText.span());
        });
        if (const auto malformed = take(place, Severity::Error, rule::invalidStructure))
            m_actions << Simulation{malformed->span, actionTitle(call.item), sentencesOf(*malformed)};
        addSql(sql::queryOf(Dialect::Postgres, call.sqlText), place);
    }

    Simulation simulationOf(const Node &item)
    {
        Simulation simulation{item.span, actionTitle(item)};
        if (const auto refusal = take(item.span, Severity::Error)) {
            simulation.span = refusal->span;
            simulation.refusal = sentencesOf(*refusal);
        } else if (const auto doubt = take(item.span, Severity::Warning)) {
            simulation.whyNotTried = Tr::tr("The server may refuse it: %1").arg(sentencesOf(*doubt));
        } else if (QStringList{"insert", "update", "delete"}.contains(item["type"].text)) {
            simulation.whyNotTried = Tr::tr("Only a Hasura server can run a data call, so the rows stay as they are.");
        }
        return simulation;
    }

    /// Later SQL may name the triggers behind an event trigger, or need them gone.
    void addServerTriggers(const Span &place, const QString &stepTitle)
    {
        for (const Step &step : m_replayed.steps) {
            if (step.title != stepTitle || !startsWithin(step.span, place))
                continue;
            if (const QString text = serverTriggersSql(step.changes); !text.isEmpty())
                m_actions << sql::bookkeeping(Dialect::Postgres, text, place);
        }
    }

    const Script &m_replayed;
    Diagnostics m_problems;
    Actions m_actions;
};

} // namespace

Actions actionsOf(const ScriptFiles &files, const Script &replayed, const Diagnostics &problems)
{
    return ActionWriter(replayed, problems).write(files);
}

} // namespace migrascope::hasura

#include "models/database/postgres/running/measuring_runner.h"
#include "models/runbook/postgres_facts.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {

qsizetype MeasuringRunner::placeError(const Query &query, EngineError &error, qsizetype otherwise)
{
    if (error.position < 0)
        return otherwise;
    const int inFile = query.text.spanOf(error.position, error.position).begin;
    qsizetype index = 0;
    qsizetype begin = 0;
    // Statements are slices of the text, in order. A comment may quote one, which only their spans tell apart.
    for (qsizetype next = 0, from = 0; next < query.statements.size(); ++next) {
        const Excerpt &text = query.statements[next].text;
        qsizetype at = query.text.text().indexOf(text.text(), from);
        while (at >= 0 && query.text.spanOf(static_cast<int>(at), static_cast<int>(at)).begin < text.span().begin)
            at = query.text.text().indexOf(text.text(), at + 1);
        if (at < 0 || at > error.position || text.span().begin > inFile)
            break;
        index = next;
        begin = at;
        from = at + text.text().size();
    }
    error.position = static_cast<int>(std::min(error.position - begin, query.statements[index].text.text().size()));
    return index;
}

/// Our split is for UTF-8 and standard strings, and the server reads all of a text under the settings at its start.
bool MeasuringRunner::mayBeMisread(const Query &query) const
{
    bool escapes = !m_wire.hasStandardStrings();
    bool recodes = !m_wire.speaksUtf8();
    for (const SqlStatement &statement : query.statements) {
        const QString name = postgres_fact::of(statement, postgres_fact::name);
        const QString value = postgres_fact::of(statement, postgres_fact::values).toLower().remove('-');
        if (statement.kind != u"VariableSetStmt" || value.isEmpty())
            continue;
        escapes = escapes || (name == u"standard_conforming_strings" && value != u"on" && value != u"true");
        recodes = recodes || (name == u"client_encoding" && value != u"utf8");
    }
    const QByteArray &text = query.text.text();
    return (escapes && text.contains('\\')) ||
           (recodes && std::ranges::any_of(text, [](char byte) { return (byte & 0x80) != 0; }));
}

bool MeasuringRunner::isSentWhole(const Query &query) const
{
    using Control = SqlStatement::Control;
    const auto has = [&](Control control) {
        return std::ranges::count(query.statements, control, &SqlStatement::control) > 0;
    };
    if (m_transactions.isNested())
        return false;
    if (query.origin != Query::Origin::Bookkeeping)
        return mayBeMisread(query) && !query.text.text().toLower().contains("prepare");
    // Nobody reads the measures of bookkeeping, as long as its locks are gone before the next statement.
    return m_transactions.block() == Transactions::Block::None &&
           (!has(Control::Begin) || query.statements.last().control == Control::Commit);
}

QList<Execution> MeasuringRunner::runWhole(const Query &query, const Stage::Watcher &watcher)
{
    const bool isBookkeeping = query.origin == Query::Origin::Bookkeeping;
    QList<Execution> results(query.statements.size());
    for (qsizetype index = 0; !isBookkeeping && m_steward.before && index < results.size(); ++index) {
        if (const auto instead = m_steward.before(query.statements[index]);
            instead && instead->outcome != Outcome::Passed) {
            results[index] = *instead;
            return results;
        }
    }
    if (watcher.starting)
        watcher.starting(0);
    Reply reply = m_wire.wholeText(query.text.text());
    m_transactions.followServer();

    const qsizetype last = results.size() - 1;
    const qsizetype failed =
        reply.error ? placeError(query, *reply.error, std::min(reply.counts.size(), last)) : last + 1;
    for (qsizetype index = 0; index < failed && (!reply.error || index < reply.counts.size()); ++index)
        results[index] = {.outcome = Outcome::Passed, .rows = reply.counts.value(index)};
    if (reply.error)
        results[failed] = {.outcome = Outcome::Failed, .error = reply.error};
    Execution &closing = results[std::min(failed, last)];
    closing.milliseconds = reply.milliseconds;

    static const QStringList rowKinds{"TransactionStmt", "SelectStmt", "InsertStmt",
                                      "UpdateStmt",      "DeleteStmt", "TruncateStmt"};
    if (!isBookkeeping) {
        closing.notes << Tr::tr("Under this encoding or kind of strings, only the server can split the text. It was "
                                "sent whole: the time is that of all of it, and locks were not measured.");
    }
    if (!isBookkeeping ||
        !std::ranges::all_of(query.statements, [](const SqlStatement &each) { return rowKinds.contains(each.kind); }))
        m_tables.forget();
    return results;
}

} // namespace migrascope::database::postgres

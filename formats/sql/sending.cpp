#include "formats/sql/sending.h"

#include "formats/sql/splitting.h"
#include "formats/sql/sql.h"
#include "models/source/decoding.h"
#include "models/source/tr.h"

namespace migrascope::sql {
namespace {

Excerpt inWindows1252(const Excerpt &text)
{
    const Span whole = text.spanOf(0, static_cast<int>(text.text().size()));
    return Excerpt::derived(whole, encode({text.text(), Encoding::Windows1252}).value_or(text.text()));
}

/// The engine refuses these bytes as a whole, before it runs any statement in them.
Query unreadableQuery(const QByteArray &bytes, const Diagnostic &problem)
{
    const Excerpt text = Excerpt::derived(problem.span, bytes);
    return {.text = text,
            .statements = {SqlStatement{.text = text, .isParsed = false}},
            .adviceOnFailure = problem.message + ". " + problem.help};
}

} // namespace

Action sentUnchanged(Dialect dialect, const Span &part)
{
    const SourceFilePtr &file = part.file;
    const Excerpt text(part);
    const Diagnostics problems = fileProblems(file, toleranceOf(dialect));
    if (problems.isEmpty())
        return queryOf(dialect, text);

    const Diagnostic &problem = problems.first();
    if (!file->readError().isEmpty())
        return Obstacle{problem.span, file->fileName(), problem.message + '.'};
    // Our drivers would cut such a text at its first zero byte.
    if (file->encoding() != Encoding::Utf8 && file->encoding() != Encoding::Windows1252)
        return Simulation{problem.span, Tr::tr("Send %1").arg(file->fileName()), problem.message + ". " + problem.help};

    const QByteArray bytes = file->encoding() == Encoding::Utf8 ? text.text() : inWindows1252(text).text();
    if (problem.rule == rule::byteOrderMark && part.begin == 0)
        return unreadableQuery("\xef\xbb\xbf" + bytes, problem);
    Query query = queryOf(dialect, text);
    if (bytes == text.text())
        return query;
    if (!toleranceOf(dialect).acceptsInvalidUtf8)
        return unreadableQuery(bytes, problems.last());
    query.text = inWindows1252(query.text);
    for (SqlStatement &statement : query.statements)
        statement.text = inWindows1252(statement.text);
    query.adviceOnFailure = problems.last().message + '.';
    return query;
}

Query bookkeeping(Dialect dialect, const QString &sql, const Span &origin)
{
    return queryOf(dialect, Excerpt::derived(origin, sql.toUtf8()), Query::Origin::Bookkeeping);
}

const SqlStatement *unendedTransaction(const Actions &actions)
{
    using enum SqlStatement::Control;
    const SqlStatement *begin = nullptr;
    for (const Action &action : actions) {
        const auto *query = std::get_if<Query>(&action);
        if (!query)
            continue;
        for (const SqlStatement &statement : query->statements) {
            if (statement.control == Begin && !begin)
                begin = &statement;
            else if (statement.control == Commit || statement.control == Rollback || statement.control == TwoPhase)
                begin = nullptr;
        }
    }
    return begin;
}

bool isMissingTable(const EngineError &error)
{
    return error.code == u"42P01" || error.code == u"1146" || error.message.startsWith(u"no such table");
}

bool isMissingColumn(const EngineError &error)
{
    return error.code == u"42703" || error.code == u"1054" || error.message.startsWith(u"no such column");
}

} // namespace migrascope::sql

#include "formats/rorm/authoring/sql/migration_sql.h"

#include "formats/rorm/authoring/sql/statement_writer.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

QString commentedOut(const QString &text)
{
    static const QRegularExpression lineEnd(R"(\R)");
    return "-- " + text.split(lineEnd).join("\n-- ");
}

bool isAboutTheEngine(const Diagnostic &problem)
{
    static const QStringList refusals{rule::unknownTable, rule::unknownColumn, rule::unknownObject,
                                      rule::duplicateObject, rule::dependentObject};
    return problem.rule == rule::unsupportedSql ||
           (problem.severity == Severity::Error && refusals.contains(problem.rule));
}

QString textOf(const Operation &operation, Dialect dialect, const Diagnostics &problems)
{
    const GeneratedSql sql = StatementWriter(dialect).sqlOf(operation);
    QStringList lines;
    for (const Diagnostic &problem : problemsWith(operation, problems)) {
        if (isAboutTheEngine(problem))
            lines << commentedOut(Tr::tr("Trouble on %1: %2.").arg(dialectName(dialect), problem.message));
    }
    std::ranges::transform(sql.remarks, std::back_inserter(lines), commentedOut);
    if (sql.leaksText)
        lines << commentedOut(
            Tr::tr("rorm does not escape a name or text here, so its SQL is shown only as a comment."));
    for (const QString &statement : sql.statements)
        lines << (sql.leaksText ? commentedOut(statement) : statement);
    return lines.join('\n');
}

} // namespace

Diagnostics problemsOn(Dialect dialect, const Loaded &loaded, const History &history, int migration)
{
    if (dialect == loaded.engine.dialect)
        return history.diagnostics;
    // What fails depends on what earlier migrations left, so another engine needs a replay of its own.
    Rehearsal rehearsal({dialect, DialectChoice::Basis::Fallback});
    Diagnostics problems;
    for (const Link &link : std::span(loaded.chain).first(migration + 1))
        problems << rehearsal.run(link);
    return problems;
}

Diagnostics problemsWith(const Operation &operation, const Diagnostics &problems)
{
    const Span &whole = operation.span;
    Diagnostics found;
    std::ranges::copy_if(problems, std::back_inserter(found), [&](const Diagnostic &problem) {
        return problem.span.file == whole.file && problem.span.begin >= whole.begin && problem.span.begin < whole.end;
    });
    return found;
}

QList<SqlText> migrationSql(const Loaded &loaded, const History &history, int migration, Dialect dialect)
{
    const Link &link = loaded.chain.at(migration);
    if (!link.runs())
        return {SqlText{Span::startOf(link.file->file), commentedOut(link.skipReason)}};
    const Diagnostics problems = problemsOn(dialect, loaded, history, migration);
    QList<SqlText> texts;
    for (const Operation &operation : link.file->operations)
        texts << SqlText{operation.span, textOf(operation, dialect, problems)};
    return texts;
}

} // namespace migrascope::rorm

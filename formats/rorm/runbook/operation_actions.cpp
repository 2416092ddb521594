#include "formats/rorm/runbook/operation_actions.h"

#include "formats/rorm/authoring/sql/statement_writer.h"
#include "formats/rorm/replay/engine_choice.h"
#include "formats/sql/splitting.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

QList<Excerpt> textsOf(const Operation &operation, Dialect dialect)
{
    if (const auto *raw = std::get_if<RawSql>(&operation.action)) {
        const Node text = raw->texts.value(dialect);
        return text.exists() ? QList{text.excerpt()} : QList<Excerpt>();
    }
    QList<Excerpt> texts;
    for (const QString &statement : StatementWriter(dialect).sqlOf(operation).statements)
        texts << Excerpt::derived(operation.span, statement.toUtf8());
    return texts;
}

Actions actionsOf(const Operation &operation, Dialect dialect, const QStringList &troubles)
{
    const QString engine = dialectName(dialect);
    const auto *raw = std::get_if<RawSql>(&operation.action);
    const GeneratedSql generated = StatementWriter(dialect).sqlOf(operation);
    if (generated.givesUp || (raw && !raw->texts.value(dialect).exists())) {
        return {Simulation{operation.span, Tr::tr("Write the SQL for %1").arg(engine),
                           (generated.remarks + troubles).join(' ')}};
    }

    QStringList advice = troubles;
    if (raw && !looksLikeSql(raw->texts.value(dialect).text))
        advice << Tr::tr(
                      "This RawSQL operation has no SQL for %1, and rorm sends its text all the same. If the project "
                      "is for another engine, name that one.")
                      .arg(engine);
    if (generated.leaksText)
        advice << Tr::tr("rorm does not escape a name or text in this statement.");

    Actions actions;
    for (const Excerpt &text : textsOf(operation, dialect)) {
        Query query = sql::queryOf(dialect, text, raw ? Query::Origin::Written : Query::Origin::Generated);
        query.adviceOnFailure = advice.join(' ');
        // Or a syntax error that is known to be rorm's would be put down to a difference between MariaDB and MySQL.
        for (SqlStatement &statement : query.statements) {
            if (!raw && !troubles.isEmpty())
                statement.facts.remove("understood");
        }
        // Only SQLite's driver goes on to the statements after the first.
        if (dialect != Dialect::Sqlite && query.statements.size() > 1 &&
            std::ranges::all_of(query.statements, &SqlStatement::isParsed)) {
            actions << Simulation{query.statements[1].text.span(), Tr::tr("Prepare the SQL"),
                                  Tr::tr("rorm prepares this text as one statement, and %1 refuses several there. Give "
                                         "each statement an operation of its own.")
                                      .arg(engine)};
        }
        actions << query;
    }
    return actions;
}

} // namespace migrascope::rorm

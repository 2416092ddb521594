#include "formats/sql/sqlite/refusals.h"

#include "formats/sql/outline/expectation.h"
#include "formats/sql/outline/keyword_slips.h"
#include "formats/sql/session/common_diagnostics.h"
#include "formats/sql/session/slip.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::sql::sqlite {
namespace {

struct Cause {
    QString rule{};
    /// The name that the message is about, if any.
    QString name{};
};

Cause causeOf(const QString &message)
{
    static const QList<std::pair<QRegularExpression, QString>> causes{
        {QRegularExpression(
             "syntax error|unrecognized token|incomplete input|values for \\d+ columns|values were supplied"),
         rule::syntax},
        {QRegularExpression("^error in .* after drop column|^cannot drop|cannot be dropped"), rule::dependentObject},
        {QRegularExpression("no such (?:table|view): (?:\\w+\\.)?(.*)"), rule::unknownTable},
        {QRegularExpression(
             R"((?:no such column:|has no column named|unknown column|ambiguous column name:) ["`\[]*(?:\w+\.)?([^"`\]]*))"),
         rule::unknownColumn},
        {QRegularExpression("no such \\w+: (.*)"), rule::unknownObject},
        {QRegularExpression("^\\w+ \"?(.*?)\"? already exists"), rule::duplicateObject},
        {QRegularExpression("(?:duplicate column name:|there is already .*(?:named|name:)) (.*)"),
         rule::duplicateObject},
        {QRegularExpression("more than one primary key"), rule::duplicateObject},
        {QRegularExpression("transaction"), rule::nestedTransaction},
    };
    for (const auto &[pattern, rule] : causes) {
        if (const QRegularExpressionMatch match = pattern.match(message); match.hasMatch())
            return {rule, match.captured(1)};
    }
    return {rule::invalidSchema};
}

Span culpritIn(const Excerpt &statement, const Tokens &tokens, const Outcome &outcome, const QString &name)
{
    for (size_t i = 0; i < tokens.size(); ++i) {
        const Token &token = tokens[i];
        const bool isQualifier = i + 1 < tokens.size() && tokens[i + 1].is(".");
        if (name.isEmpty() ? outcome.offset >= 0 && token.end() > outcome.offset
                           : token.begin >= outcome.offset && token.isName() && !isQualifier &&
                                 token.value().compare(name, Qt::CaseInsensitive) == 0)
            return statement.spanOf(token.begin, token.end());
    }
    return statement.span();
}

/// The table that the message says lacks a column, by its name or its alias.
TablePtr tableThatLacksColumn(const QString &message, const Schema &schema, const Tokens &tokens)
{
    static const QRegularExpression named(R"(^table (.*) has no column named|no such column: (.*)\.)");
    const QRegularExpressionMatch match = named.match(message);
    const QString name = match.captured(1) + match.captured(2);
    for (size_t i = 2; i < tokens.size() && !name.isEmpty(); ++i) {
        const bool isAlias = tokens[i].isName() && tokens[i].value().compare(name, Qt::CaseInsensitive) == 0;
        if (TablePtr table =
                isAlias ? schema.tableIgnoringCase(tokens[i - (tokens[i - 1].is("as") ? 2 : 1)].value()) : nullptr)
            return table;
    }
    return name.isEmpty() ? nullptr : schema.tableIgnoringCase(name);
}

QStringList columnsInReach(const QString &message, const Schema &schema, const Tokens &tokens)
{
    if (const TablePtr table = tableThatLacksColumn(message, schema, tokens))
        return table->columnNames();
    QStringList columns;
    const bool makesTable = tokens.size() > 1 && tokens[0].is("create") && tokens[1].is("table");
    for (size_t i = 1, depth = 0; i + 1 < tokens.size(); ++i) {
        depth += tokens[i].is("(") ? 1 : 0;
        depth -= tokens[i].is(")") ? 1 : 0;
        const bool isDefined = makesTable && depth == 1 && tokens[i - 1].isAnyOf({"(", ","});
        if (isDefined && outline::mayBeName(Dialect::Sqlite, tokens[i]))
            columns << tokens[i].value();
    }
    for (const QString &name : columns.isEmpty() ? namesIn(tokens) : QStringList()) {
        if (const TablePtr table = schema.tableIgnoringCase(name))
            columns << table->columnNames();
    }
    return columns;
}

Advice adviceFor(const Cause &cause, const Span &span, const QString &message, const Schema &schema,
                 const Tokens &tokens)
{
    const Slip slip{Dialect::Sqlite, span, cause.name};
    if (cause.rule == rule::unknownTable)
        return slip.forName(schema.tableNames());
    if (cause.rule == rule::unknownColumn)
        return message.startsWith("ambiguous") ? Advice() : slip.forName(columnsInReach(message, schema, tokens));
    if (cause.rule == rule::nestedTransaction)
        return Tr::tr(
            "The runner wraps each migration in a transaction. If it is set not to, say so in migrascope.toml.");
    QStringList indexes;
    for (const TablePtr &table : message.startsWith("no such index") ? schema.tables() : QList<TablePtr>()) {
        for (const Index &index : table->indexes)
            indexes << index.name;
    }
    return slip.forName(indexes);
}

void reportRefusal(Replay &replay, const Excerpt &statement, const Outcome &outcome)
{
    const Tokens tokens = Tokenizer(Dialect::Sqlite, statement.text()).rest();
    const QStringList names = namesIn(tokens);
    if (outcome.message.startsWith("no such module: ") || outcome.message.contains(" tokenizer: ")) {
        const QString message = Tr::tr("The virtual table needs \"%1\", which the application must supply");
        return replay.giveUp(statement.span(), message.arg(outcome.message.section(": ", 1)), names);
    }
    const Cause cause = causeOf(outcome.message);
    const QString message =
        Tr::tr("SQLite refuses this: %1").arg(outcome.message.section('\n', 0, 0).left(200).trimmed());
    const Span span = culpritIn(statement, tokens, outcome, cause.name);
    auto error =
        Diagnostic::error(cause.rule, span, message, adviceFor(cause, span, outcome.message, replay.schema(), tokens));
    if (cause.rule == rule::syntax) {
        if (outcome.message.contains("syntax error")) {
            outline::adviseOnKeywords(error, Dialect::Sqlite, tokens,
                                      [&](const Token &each) { return statement.spanOf(each.begin, each.end()); });
        }
        return reportBrokenStatement(replay, error, tokens);
    }
    QStringList subjects = names;
    subjects.removeIf([&](const QString &name) { return !replay.schema().tableIgnoringCase(name); });
    replay.refuse(cause.rule == rule::unknownColumn ? subjects : subjects << cause.name, error);
}

} // namespace

void reportOutcome(Replay &replay, const Excerpt &statement, const Outcome &outcome, bool rowsAreReal)
{
    for (const QString &name : outcome.standIns) {
        replay.report(Diagnostic::note(
            rule::unknownObject, culpritIn(statement, Tokenizer(Dialect::Sqlite, statement.text()).rest(), {}, name),
            Tr::tr("\"%1\" is not built into SQLite").arg(name),
            Tr::tr("The application must supply it on the connection that migrates.")));
    }
    switch (outcome.status) {
    case Outcome::Status::Done:
        break;
    case Outcome::Status::BrokeConstraint:
        if (rowsAreReal) {
            replay.report(Diagnostic::warning(rule::invalidSchema, statement.span(),
                                              Tr::tr("On a new database, SQLite refuses this: %1").arg(outcome.message),
                                              Tr::tr("It depends on rows, so a database that is in use may differ.")));
        }
        if (Tokenizer(Dialect::Sqlite, statement.text()).next().isAnyOf({"create", "alter", "drop"}))
            replay.schema().addDoubt({statement.span(), namesIn(Tokenizer(Dialect::Sqlite, statement.text()).rest())});
        break;
    case Outcome::Status::Refused:
        reportRefusal(replay, statement, outcome);
        break;
    case Outcome::Status::ReachesOutside:
        replay.giveUp(statement.span(),
                      Tr::tr("This statement reaches other files or edits the catalog, and was not run"));
        break;
    case Outcome::Status::PassedLimit:
        replay.giveUp(statement.span(), Tr::tr("This statement passed the limit on work or memory, and was stopped"));
        break;
    }
}

} // namespace migrascope::sql::sqlite

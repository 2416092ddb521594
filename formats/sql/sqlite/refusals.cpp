#include "formats/sql/sqlite/refusals.h"

#include "formats/sql/session/common_diagnostics.h"
#include "models/source/suggestion.h"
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
             R"((?:no such column:|has no column named|unknown column|ambiguous column name:) "?(?:\w+\.)?([^"]*))"),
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
    const auto culprit = std::ranges::find_if(tokens, [&](const Token &token) {
        return name.isEmpty() ? outcome.offset >= 0 && token.end() > outcome.offset
                              : token.begin >= outcome.offset && token.isName() &&
                                    token.value().compare(name, Qt::CaseInsensitive) == 0;
    });
    return culprit == tokens.end() ? statement.span() : statement.spanOf(culprit->begin, culprit->end());
}

QString adviceFor(const Cause &cause, const Schema &schema, const QStringList &names)
{
    if (cause.rule == rule::unknownTable)
        return didYouMean(cause.name, schema.tableNames());
    if (cause.rule == rule::nestedTransaction)
        return Tr::tr(
            "The runner wraps each migration in a transaction. If it is set not to, say so in migrascope.toml.");
    QStringList columns;
    for (const QString &name : cause.rule == rule::unknownColumn ? names : QStringList()) {
        if (const TablePtr table = schema.tableIgnoringCase(name))
            columns << table->columnNames();
    }
    return didYouMean(cause.name, columns);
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
    const auto error = Diagnostic::error(cause.rule, culpritIn(statement, tokens, outcome, cause.name), message,
                                         adviceFor(cause, replay.schema(), names));
    if (cause.rule == rule::syntax)
        return reportBrokenStatement(replay, error, tokens);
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

#include "models/schema/ddl/sql_text.h"

#include "models/schema/ddl/quoting.h"

#include <QRegularExpression>

namespace migrascope::ddl {
namespace {

/// Compiling a pattern costs far more than matching it, and the same few are asked for with each column.
QRegularExpression loosePattern(const QString &pattern)
{
    constexpr qsizetype mostKept = 256;
    thread_local QHash<QString, QRegularExpression> compiled;
    if (const auto found = compiled.constFind(pattern); found != compiled.cend())
        return *found;
    if (compiled.size() == mostKept)
        compiled.clear();
    return *compiled.insert(pattern, QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption |
                                                                     QRegularExpression::DotMatchesEverythingOption |
                                                                     QRegularExpression::UseUnicodePropertiesOption));
}

/// Matches a string, a name (the first group) or any other character.
QRegularExpressionMatchIterator piecesOf(const QString &sql)
{
    static const QRegularExpression piece = loosePattern("'(?:[^']++|'')*+'|(" + namePattern() + R"()|\S)");
    return piece.globalMatch(sql);
}

/// As the engine compares it.
QString foldedName(Dialect dialect, const QString &written)
{
    const QChar quote = written.front();
    if (quote != '"' && quote != '`')
        return written.toLower();
    if (quote == '"' && dialect == Dialect::MySql)
        return written;
    const QString name = written.mid(1, written.size() - 2).replace(QString(2, quote), quote);
    return dialect == Dialect::Postgres ? name : name.toLower();
}

} // namespace

QString namePattern()
{
    return R"((?:"(?:[^"]++|"")*+"|`(?:[^`]++|``)*+`|[\w$]++))";
}

QString qualifiedNamePattern()
{
    return namePattern() + R"((?:\s*\.\s*)" + namePattern() + ")*";
}

QString normalized(Dialect dialect, const QString &sql)
{
    QStringList pieces;
    for (const QRegularExpressionMatch &piece : piecesOf(sql))
        pieces << (piece.hasCaptured(1) ? foldedName(dialect, piece.captured()) : piece.captured());
    return pieces.join(' ');
}

QSet<QString> wordsIn(const QString &sql)
{
    static const QRegularExpression word = loosePattern(R"(\w+)");
    QSet<QString> words;
    for (const QRegularExpressionMatch &match : word.globalMatch(sql))
        words << match.captured().toLower();
    return words;
}

bool mentions(const QString &sql, const QString &name)
{
    return wordsIn(sql).contains(wordsIn(name));
}

QString withColumnsRenamed(Dialect dialect, const QString &expression, const NewNames &names)
{
    if (names.isEmpty())
        return expression;
    NewNames folded;
    for (auto each = names.begin(); each != names.end(); ++each)
        folded.insert(dialect == Dialect::Postgres ? each.key() : each.key().toLower(), *each);
    QString renamed;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch &piece : piecesOf(expression)) {
        const QString name = piece.hasCaptured(1) ? folded.value(foldedName(dialect, piece.captured())) : QString();
        if (name.isEmpty() || QStringView(expression).mid(piece.capturedEnd()).startsWith('(') ||
            QStringView(expression).left(piece.capturedStart()).endsWith(':'))
            continue;
        renamed += expression.mid(copied, piece.capturedStart() - copied) + quoted(dialect, name);
        copied = piece.capturedEnd();
    }
    return renamed + expression.mid(copied);
}

QString withGroupReplaced(QString text, const QString &pattern, const QString &replacement)
{
    if (const QRegularExpressionMatch match = loosePattern(pattern).match(text); match.hasCaptured(1))
        text.replace(match.capturedStart(1), match.capturedLength(1), replacement);
    return text;
}

QString groupIn(const QString &text, const QString &pattern)
{
    return loosePattern(pattern).match(text).captured(1);
}

QString clauseIf(bool condition, const QString &text)
{
    return condition ? ' ' + text : QString();
}

QString clauseFor(const Entity &entity, const QString &property, const QString &keyword)
{
    return clauseIf(entity.properties.contains(property),
                    (keyword + ' ' + entity.properties.value(property)).trimmed());
}

QString bracketedLines(const QStringList &items)
{
    return items.isEmpty() ? "()" : "(\n    " + items.join(",\n    ") + "\n)";
}

QString foreignKeyClause(Dialect dialect, const Constraint &key, const Schema &schema, const QString &match)
{
    const TablePtr target = schema.table(key.referencedTable.id);
    return "FOREIGN KEY " + quotedList(dialect, namesOf(key.columns)) + " REFERENCES " +
           (target ? quoted(dialect, target->space, target->name) : quoted(dialect, key.referencedTable.name)) +
           clauseIf(!key.referencedColumns.isEmpty(), quotedList(dialect, namesOf(key.referencedColumns))) + match +
           clauseIf(key.onUpdate != ReferentialAction::NoAction, "ON UPDATE " + actionId(key.onUpdate).toUpper()) +
           clauseIf(key.onDelete != ReferentialAction::NoAction, "ON DELETE " + actionId(key.onDelete).toUpper());
}

} // namespace migrascope::ddl

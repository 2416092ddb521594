#include "formats/sql/mysql/catalog/formulas.h"

#include "formats/sql/mysql/catalog/lookup.h"

#include <ranges>

namespace migrascope::sql::mysql {

QList<Name> columnsIn(const Expression &expression)
{
    if (expression.kind == Expression::Kind::Column)
        return {expression.name};
    QList<Name> columns;
    for (const Expression &operand : expression.operands)
        columns << columnsIn(operand);
    return columns;
}

bool namesColumn(const QString &formula, const QString &column)
{
    return formula.contains(column, Qt::CaseInsensitive) &&
           std::ranges::any_of(columnsIn(parseStoredExpression(formula)),
                               [&](const Name &name) { return sameName(name.text, column); });
}

QString withColumnsRenamed(const QString &formula, const QHash<QString, QString> &newNames)
{
    QByteArray text = formula.toUtf8();
    const QList<Name> columns = columnsIn(parseStoredExpression(formula));
    for (const Name &column : std::views::reverse(columns)) {
        if (QString name = newNames.value(column.text.toLower()); !name.isEmpty())
            text.replace(column.span.begin, column.span.end - column.span.begin,
                         '`' + name.replace('`', "``").toUtf8() + '`');
    }
    return QString::fromUtf8(text);
}

} // namespace migrascope::sql::mysql

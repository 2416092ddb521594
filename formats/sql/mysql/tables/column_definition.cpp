#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

bool fitsInteger(const ColumnType &type, double value)
{
    static const QHash<QString, int> bits{{"tinyint", 8}, {"smallint", 16}, {"mediumint", 24}, {"int", 32}};
    const double range = std::ldexp(1.0, bits.value(type.base, 64));
    const double rounded = std::round(value);
    return type.isUnsigned ? rounded >= 0 && rounded <= range - 1 : rounded >= -range / 2 && rounded <= range / 2 - 1;
}

bool fitsLiteral(const ColumnType &type, const Expression &value)
{
    const QString text = value.name.text.trimmed();
    if (type.isNumber()) {
        bool isNumber = false;
        const double number = text.toDouble(&isNumber);
        if (type.base == "decimal" && std::abs(number) >= std::pow(10.0, type.sizes.value(0) - type.sizes.value(1)))
            return false;
        return isNumber && (!type.isInteger() || fitsInteger(type, number));
    }
    if (type.isShortString())
        return text.toUcs4().size() <= type.sizes.value(0);
    if (value.kind == Expression::Kind::Number)
        return true;
    // The collation decides which letters are equal, so only plain text can be ruled out.
    const bool isPlain =
        text.toUtf8().size() == text.size() && type.labels.join("").toUtf8().size() == type.labels.join("").size();
    if (type.base == "enum" && isPlain && text.toInt() == 0)
        return type.labels.contains(value.name.text, Qt::CaseInsensitive) ||
               type.labels.contains(text, Qt::CaseInsensitive);
    const bool isDate = type.base.startsWith("date") || type.base == "timestamp";
    return !isDate || text == "0" || (text.size() >= 3 && text.front().isDigit());
}

void checkType(const TableEdit &edit, const ColumnSpec &spec, const QString &characterSet)
{
    const QString fault = spec.type.fault(characterSet);
    // Outside strict mode the server makes a TEXT of a long VARCHAR, and keeps repeated labels.
    const bool isForgiven =
        !edit.run.connection.isStrict() && (spec.type.base.startsWith("var") || spec.type.hasLabels());
    if (!fault.isEmpty() && !isForgiven)
        edit.refuseDefinition(spec.span, fault);
    if (spec.properties.contains("auto_increment") && (!spec.type.isNumber() || spec.type.base == "decimal"))
        edit.refuseDefinition(spec.span, Tr::tr("A column of type %1 cannot be AUTO_INCREMENT").arg(spec.type.base));
    if (spec.properties.contains("on update") && spec.type.base != "timestamp" && spec.type.base != "datetime")
        edit.refuseDefinition(spec.span, Tr::tr("Only a TIMESTAMP or DATETIME can have ON UPDATE"));
}

} // namespace

void setDefault(const TableEdit &edit, Column &column, const std::optional<Formula> &value)
{
    column.defaultValue.reset();
    if (!value)
        return;
    using enum Expression::Kind;
    const Expression::Kind kind = value->tree.kind;
    const bool isCounter = column.properties.contains("auto_increment");
    const bool isLiteral = kind == Number || kind == String;
    if (kind == Null ? !column.nullable && !isCounter
                     : isLiteral && (isCounter || !fitsLiteral(ColumnType::of(column.type), value->tree))) {
        const QString message = Tr::tr("Column \"%1\" cannot have the default %2").arg(column.name, value->text);
        if (kind == Null || isCounter || edit.run.connection.isStrict())
            edit.refuseDefinition(value->span, message);
    }
    const bool isPosition = isLiteral && column.type.startsWith("enum(") && value->tree.name.text.toInt() != 0;
    if (isPosition && !ColumnType::of(column.type).labels.contains(value->tree.name.text))
        edit.run.mayRefuse(rule::invalidSchema, value->span,
                           Tr::tr("The default of \"%1\" is none of its values").arg(column.name),
                           Tr::tr("MariaDB refuses this. Write the value, not its position."));
    if (kind != Null)
        column.defaultValue = value->text;
}

Column buildColumn(const TableEdit &edit, const ColumnSpec &spec)
{
    checkName(edit.run, spec.name);
    Column column;
    column.name = spec.name.text;
    column.comment = spec.comment;
    column.properties = spec.properties;
    column.source = spec.span;
    column.nullable = spec.nullable.value_or(true);

    QString characterSet = characterSetFrom(spec.characterSet, spec.collation);
    const bool hasOwn = !characterSet.isEmpty() || !spec.collation.isEmpty();
    if (characterSet.isEmpty() || (edit.changes.options.convertsColumns && characterSet != "binary"))
        characterSet = edit.table.properties.value("character set");
    const ColumnType type = spec.type.normalised(characterSet);
    column.type = type.spelled();
    if (type.hasCharacterSet() && hasOwn && !edit.changes.options.convertsColumns)
        setCharacterSet(edit.table, column, characterSet,
                        spec.collation == "_bin" ? characterSet + "_bin" : spec.collation);

    checkType(edit, spec, characterSet);
    setDefault(edit, column, spec.defaultValue);
    if (spec.generated)
        column.properties.insert("generated", spec.generated->text);
    return column;
}

} // namespace migrascope::sql::mysql

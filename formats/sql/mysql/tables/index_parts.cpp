#include "formats/sql/mysql/catalog/formulas.h"
#include "formats/sql/mysql/tables/table_edit.h"

namespace migrascope::sql::mysql {
namespace {

constexpr qint64 longestKey = 3072;

QString faultOfPart(const IndexSpec &spec, const KeyPart &part, const Column &column)
{
    const ColumnType type = ColumnType::of(column.type);
    if (type.base.isEmpty())
        return {};
    if (spec.kind == IndexSpec::Kind::FullText) {
        const bool isText = (type.hasCharacterSet() && !type.hasLabels()) || type.base == "json";
        return isText ? QString() : Tr::tr("Column \"%1\" holds no text, so it cannot be in a full-text index");
    }
    if (spec.kind == IndexSpec::Kind::Spatial) {
        const bool suits = type.isSpatial() && !column.nullable && spec.parts.size() == 1;
        return suits ? QString()
                     : Tr::tr("A spatial index needs one geometry column that is NOT NULL, and \"%1\" is not that");
    }
    if (part.prefix > 0 && !type.isLongString() && !type.isSpatial() &&
        (!type.isShortString() || part.prefix > type.sizes.value(0)))
        return Tr::tr("Column \"%1\" is no string, or is shorter than the prefix that the index takes of it");
    // MariaDB hashes a long unique key, and shortens any other index of one column.
    const bool isHelped =
        spec.kind == IndexSpec::Kind::Unique || (spec.kind == IndexSpec::Kind::Plain && spec.parts.size() == 1);
    if (type.isLongString() && part.prefix == 0 && type.capacity() > 0xff && !isHelped)
        return Tr::tr("Column \"%1\" is too long for this key, which needs a prefix length for it");
    if (spec.kind == IndexSpec::Kind::Primary && column.properties.contains("generated") &&
        !column.properties.contains("stored"))
        return Tr::tr("The virtual column \"%1\" cannot be in the primary key");
    return {};
}

/// At least: only strings are counted.
qint64 bytesOf(const Table &table, const KeyPart &part, const Column &column)
{
    const ColumnType type = ColumnType::of(column.type);
    const qint64 length = part.prefix > 0 ? part.prefix : type.isShortString() ? type.sizes.value(0) : 0;
    return length * (type.hasCharacterSet() ? bytesPerCharacter(characterSetOf(table, column)) : 1);
}

} // namespace

bool isOverlong(const Table &table, const Index &index)
{
    qint64 bytes = 0;
    for (qsizetype i = 0; i < index.columns.size(); ++i) {
        const Column *column = findNamed(table.columns, index.columns.at(i).name);
        if (column && prefixOf(index, i) == 0 && ColumnType::of(column->type).isLongString())
            return true;
        bytes += column ? bytesOf(table, {.prefix = prefixOf(index, i)}, *column) : 0;
    }
    return bytes > longestKey;
}

void checkIndexParts(const TableEdit &edit, const IndexSpec &spec)
{
    using enum IndexSpec::Kind;

    qint64 bytes = 0;
    bool hasCounter = false;
    bool hasLongValue = false;
    QSet<ObjectId> seen;
    for (const KeyPart &part : spec.parts) {
        if (part.expression) {
            for (const Name &name : columnsIn(*part.expression))
                requireColumn(edit.run, edit.table, name);
            continue;
        }
        const Column *column = requireColumn(edit.run, edit.table, part.name);
        if (!column)
            continue;
        if (seen.contains(column->id))
            edit.refuseDefinition(part.name.span, Tr::tr("Column \"%1\" is in this key twice").arg(column->name));
        else if (const QString fault = faultOfPart(spec, part, *column); !fault.isEmpty())
            edit.refuseDefinition(part.name.span, fault.arg(column->name));
        seen << column->id;
        hasCounter |= column->properties.contains("auto_increment");
        hasLongValue |= part.prefix == 0 && ColumnType::of(column->type).isLongString();
        bytes += bytesOf(edit.table, part, *column);
    }
    // MariaDB cannot hash a key that has an AUTO_INCREMENT column.
    const bool mustFit =
        spec.kind == Primary || (spec.kind == Plain && spec.parts.size() > 1) || (spec.kind == Unique && hasCounter);
    if (mustFit && (bytes > longestKey || (hasLongValue && spec.kind == Unique)))
        edit.refuseDefinition(spec.span, Tr::tr("This key is longer than 3072 bytes"),
                              Tr::tr("Index a prefix of its strings."));
}

int prefixOf(const Index &index, qsizetype position)
{
    return index.properties.value(QString("prefix %1").arg(position + 1)).toInt();
}

const Index *indexServing(const Table &table, const QStringList &columns)
{
    const Index *primary = findPart(table.indexes, QString("PRIMARY"));
    for (const Index &index : table.indexes) {
        QStringList whole;
        // InnoDB ends every index with the primary key.
        for (const Index *part : {&index, primary}) {
            for (qsizetype i = 0; part && i < part->columns.size(); ++i) {
                const QString name = prefixOf(*part, i) > 0 ? QString() : part->columns.at(i).name;
                if (part == &index || !whole.contains(name))
                    whole << name;
            }
        }
        if (!index.properties.contains("using") &&
            std::ranges::equal(whole.mid(0, columns.size()), columns, sameName) && !isOverlong(table, index))
            return &index;
    }
    return nullptr;
}

} // namespace migrascope::sql::mysql

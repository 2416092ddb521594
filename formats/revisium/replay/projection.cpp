#include "formats/revisium/replay/projection.h"

#include "formats/revisium/schema/keywords.h"

#include <QSet>

namespace migrascope::revisium {
namespace {

/// The keywords that no column, key or type shows.
void describeKeywords(Entity &entity, const Node &field)
{
    static const QSet<QString> shown{"type",    "properties",  "required",   "items",
                                     "default", "description", "foreignKey", "$ref"};
    entity.comment = field["description"].text;
    entity.properties.clear();
    for (const Node &keyword : field.children) {
        const bool isFlag = keyword.kind == Node::Kind::Boolean;
        if (shown.contains(keyword.key) || (keyword.key == u"additionalProperties" && isFlag && !keyword.boolean))
            continue;
        const Node &value =
            keyword.key == u"x-formula" && keyword["expression"].isText() ? keyword["expression"] : keyword;
        entity.properties.insert(keyword.key, value.isText() ? value.text : value.boolean ? QString() : value.toJson());
    }
}

class TableBuilder {
public:
    TableBuilder(Table &table, const QHash<Path, ObjectId> &earlierIds, Schema &schema)
        : m_table(table), m_earlierIds(earlierIds), m_schema(schema)
    {
        for (const Constraint &key : std::exchange(table.constraints, {}))
            m_earlierKeys.insert({key.columns.value(0).id, key.referencedTable.name}, key.id);
        table.columns.clear();
    }

    QHash<Path, ObjectId> build(const Node &root)
    {
        if (typeNameOf(root) == u"object") {
            describeKeywords(m_table, root);
            addContents(root, {}, {});
        } else {
            describeKeywords(m_table, {});
            addColumn(root, {}, "(value)", true);
        }
        return m_ids;
    }

private:
    void addColumn(const Node &field, const Path &path, const QString &name, bool isRequired)
    {
        Column column;
        const ObjectId earlier = m_earlierIds.value(path);
        column.id = earlier != 0 ? earlier : m_schema.newId();
        column.name = name;
        column.source = field.span;
        column.type = typeNameOf(field);
        column.nullable = !isRequired || textsOf(field["type"]).contains("null");
        if (field["default"].exists())
            column.defaultValue = field["default"].toJson();
        describeKeywords(column, field);
        m_ids.insert(path, column.id);
        m_table.columns.append(column);
        addContents(field, path, {name, column.id});
    }

    /// `column` is empty for the root object.
    void addContents(const Node &field, const Path &path, const Reference &column)
    {
        const auto addKey = [&](const Node &target) { addForeignKey(target, column); };
        for (const Node &keyword : field.children) {
            if (keyword.key == u"properties" && keyword.isMap())
                addFields(field, path, column.id == 0 ? QString() : column.name + '.');
            else if (keyword.key == u"items" && keyword.isMap())
                addColumn(keyword, path + Path{keyword.key}, column.name + "[]", true);
            else if (keyword.key == u"foreignKey" && keyword.isText() && !keyword.text.isEmpty())
                addKey(keyword);
            else
                forEachSchemaIn(keyword, [&](const Node &inner) { forEachForeignKey(inner, addKey); });
        }
    }

    void addFields(const Node &object, const Path &path, const QString &prefix)
    {
        const QStringList names = textsOf(object["required"]);
        const QSet<QString> required(names.begin(), names.end());
        for (const Node &field : object["properties"].children)
            addColumn(field, path + Path{"properties", field.key}, prefix + field.key, required.contains(field.key));
    }

    void addForeignKey(const Node &target, const Reference &column)
    {
        Constraint key;
        key.id = m_earlierKeys.take({column.id, target.text});
        key.kind = Constraint::Kind::ForeignKey;
        key.source = target.span;
        key.referencedTable.name = target.text;
        if (column.id != 0)
            key.columns = {column};
        m_table.constraints.append(key);
    }

    Table &m_table;
    const QHash<Path, ObjectId> &m_earlierIds;
    Schema &m_schema;
    /// By column and referenced table.
    QMultiMap<std::pair<ObjectId, QString>, ObjectId> m_earlierKeys;
    QHash<Path, ObjectId> m_ids;
};

} // namespace

TablePtr Projection::put(Table table, const Node &document, Schema &schema)
{
    m_columnIds = TableBuilder(table, m_columnIds, schema).build(document);
    return schema.put(std::move(table));
}

void Projection::move(const Path &from, const Path &to)
{
    QHash<Path, ObjectId> ids;
    for (auto each = m_columnIds.cbegin(); each != m_columnIds.cend(); ++each) {
        if (startsWith(each.key(), from))
            ids.insert(to + each.key().mid(from.size()), each.value());
        else if (!startsWith(each.key(), to))
            ids.insert(each.key(), each.value());
    }
    m_columnIds = ids;
}

} // namespace migrascope::revisium

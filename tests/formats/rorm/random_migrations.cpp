#include "tests/formats/rorm/random_migrations.h"

#include "formats/document/document.h"
#include "formats/rorm/model/model.h"
#include "tests/formats/rorm/operations.h"
#include "tests/support/property.h"

#include <QTest>

namespace migrascope::testing {
namespace {

bool oneIn(int count)
{
    return draw(count) == count - 1;
}

QString randomDefault(const QString &type)
{
    static const QMap<QString, QString> defaults{
        {"varchar", "`a b`"},    {"text", "`it's`"},       {"choices", "`a`"},  {"int16", "-3"},         {"int64", "7"},
        {"float_number", "1.5"}, {"double_number", "2.0"}, {"boolean", "true"}, {"date", "`2020-01-02`"}};
    return defaults.value(type);
}

class Stylist {
public:
    QByteArray write(const Node &root)
    {
        section(root["Migration"], "Migration", false, 0);
        if (oneIn(4))
            m_text.chop(1);
        return (oneIn(3) ? m_text.replace('\n', "\r\n") : m_text).toUtf8();
    }

private:
    QString comment(const QString &before, const QString &after = {})
    {
        return m_hasComments && oneIn(3) ? before + QString("#c%1 [x] = \"é\"").arg(++m_commentCount) + after
                                         : QString();
    }

    QString entry(const Node &value, const QString &indent)
    {
        if (!value.isMap() || !m_usesDots || value.children.empty())
            return value.key + m_equals + inlined(value, indent);
        QStringList entries;
        for (const Node &child : value.children)
            entries << value.key + '.' + child.key + m_equals + inlined(child, indent);
        return entries.join(indent.endsWith('{') ? ", " : '\n' + indent);
    }

    QString inlined(const Node &value, QString indent)
    {
        indent.remove('{');
        QStringList parts;
        if (value.isMap()) {
            for (const Node &child : value.children)
                parts << entry(child, indent + '{');
            return '{' + m_padding + parts.join(", ") + m_padding + '}';
        }
        if (value.isList() && !value.children.empty() && oneIn(2))
            return itemLines(value, indent);
        for (const Node &child : value.children)
            parts << inlined(child, indent);
        if (value.isList())
            return '[' + parts.join(", ") + ']';
        return !value.isText()                                   ? value.text
               : m_usesApostrophes && !value.text.contains('\'') ? '\'' + value.text + '\''
                                                                 : value.toJson();
    }

    QString itemLines(const Node &list, const QString &indent)
    {
        const bool endsInComma = oneIn(2);
        QString text = "[\n";
        for (const Node &item : list.children) {
            text += comment(indent + "  ", "\n");
            text += indent + "  " + inlined(item, indent + "  ") +
                    (endsInComma || &item != &list.children.back() ? "," : "");
            text += comment(" ") + '\n';
        }
        return text + indent + ']';
    }

    void section(const Node &table, const QString &name, bool isItem, int depth)
    {
        const QString indent = m_step.repeated(depth);
        m_text += m_gap + comment(indent, "\n");
        m_text += indent + (isItem ? "[[" + name + "]]" : '[' + name + ']') + comment(" ") + '\n';
        QList<const Node *> below;
        for (const Node &child : table.children) {
            if ((child.isMap() || (!child.children.empty() && child.children.front().isMap())) &&
                depth < m_sectionDepth) {
                below << &child;
                continue;
            }
            m_text += comment(indent, "\n");
            m_text += indent + entry(child, indent);
            m_text += comment(" ") + '\n';
        }
        for (const Node *child : std::as_const(below)) {
            if (child->isMap())
                section(*child, name + '.' + child->key, false, depth + 1);
            for (const Node &item : child->isList() ? child->children : std::vector<Node>())
                section(item, name + '.' + child->key, true, depth + 1);
        }
    }

    int m_sectionDepth = 4 - draw(5);
    bool m_hasComments = !oneIn(4);
    bool m_usesApostrophes = oneIn(3);
    bool m_usesDots = oneIn(5);
    QString m_step = drawFrom<QString>({"", "  ", "\t"});
    QString m_gap = drawFrom<QString>({"\n", "", "\n\n"});
    QString m_equals = drawFrom<QString>({" = ", "="});
    QString m_padding = drawFrom<QString>({" ", ""});
    QString m_text;
    int m_commentCount = 0;
};

} // namespace

QString randomField(const QString &name, const Schema &schema)
{
    if (const QList<TablePtr> tables = schema.tables(); !tables.isEmpty() && oneIn(5)) {
        QStringList annotations{operations::refersTo(drawFrom(tables)->name)};
        if (oneIn(2))
            annotations.insert(draw(2), "not_null");
        return operations::field(name, "int64", annotations);
    }
    const QString type = drawFrom(rorm::typeNames());
    QStringList annotations;
    if (type == u"choices")
        annotations << "choices = [`a`, `b`]";
    if ((type == u"varchar" && !oneIn(8)) || (type == u"text" && oneIn(2)))
        annotations << drawFrom<QString>({"max_length = 40", "max_length = 20000"});
    if (rorm::isTimeType(type) && oneIn(2))
        annotations << drawFrom<QStringList>({{"auto_create_time"}, {"auto_create_time", "auto_update_time"}});
    else if (!randomDefault(type).isEmpty() && oneIn(3))
        annotations << "default_value = " + randomDefault(type);
    else if (type != u"choices" && oneIn(5))
        annotations << "unique";
    if (oneIn(2))
        annotations << "not_null";
    if (oneIn(8))
        annotations << drawFrom<QString>({"index", "index = {Name = `i`, Priority = 1}"});
    return operations::field(name, type, annotations);
}

QString randomOperation(const Schema &schema, int serial)
{
    using operations::operation;
    const QStringList keywords{"order", "user", "group"};
    const QString keyword = keywords.value(serial - 1);
    const QString fresh = !keyword.isEmpty() && oneIn(3) ? keyword : QString("n%1").arg(serial);
    const QList<TablePtr> tables = schema.tables();
    const int kind = tables.isEmpty() ? 0 : draw(10);
    if (kind <= 1)
        return operations::createModel(fresh, {randomField("a", schema), randomField("b", schema)});
    const TablePtr table = drawFrom(tables);
    const QStringList columns = table->columnNames().mid(1);
    if (kind <= 3 || columns.isEmpty())
        return operations::createField(table->name, randomField(fresh, schema));
    const QString column = drawFrom(columns);
    switch (kind) {
    case 4:
        return operation("RenameModel", QString("Old = `%1`, New = `%2`").arg(table->name, fresh));
    case 5:
        return operation("RenameField",
                         QString("TableName = `%1`, Old = `%2`, New = `%3`").arg(table->name, column, fresh));
    case 6:
        return operations::deleteField(table->name, column);
    case 7:
        return operation(
            "CreateIndex",
            QString("Model = `%1`, Index = {Name = `%2`, Columns = [`%3`, `id`]}").arg(table->name, fresh, column));
    case 8:
        return operation("DeleteModel", QString("Name = `%1`").arg(table->name));
    default:
        return operations::rawSql(QString("CREATE TABLE raw%1 (id bigint NOT NULL PRIMARY KEY)").arg(serial));
    }
}

Files randomFiles()
{
    using namespace operations;
    Files files = chainOf({{createModel("t", {field("code", "varchar", {"max_length = 9", "unique"})})}});
    static const Schema schema = loadFiles(files).latest();
    QStringList written;
    for (int count = draw(4); count >= 0; --count)
        written << randomOperation(schema, count + 1);
    const QByteArray plain = migration("Initial = false\nDependency = 1", written);
    return files + Files{{"0002_b.toml", inRandomStyle(parseToml(SourceFile::fromBytes({}, plain)).root)}};
}

void checkProperty(int runs, const std::function<QString()> &property)
{
    // A test's own message is cut short.
    const QString failure = counterexample(runs, property);
    if (!failure.isEmpty())
        qWarning().noquote() << failure;
    QVERIFY(failure.isEmpty());
}

QByteArray inRandomStyle(const Node &root)
{
    return Stylist().write(root);
}

} // namespace migrascope::testing

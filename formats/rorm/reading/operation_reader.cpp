#include "formats/rorm/reading/operation_reader.h"

#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

// lupdate takes a qualified return type inside a class for the name of the class.
using OperationAction = Operation::Action;

QStringList stringsIn(const Node &value)
{
    QStringList strings;
    if (value.isText())
        strings.append(value.text);
    for (const Node &child : value.children)
        strings += stringsIn(child);
    return strings;
}

class OperationReader {
public:
    OperationReader(const Node &written, Reading &reading)
        : m_written(written), m_reading(reading), m_reader(written, Tr::tr("this operation"), reading.problems)
    {
    }

    OperationAction read()
    {
        OperationAction action = readAction(text("Type"));
        if (!m_reader.ok() || m_failed)
            return Unreadable{stringsIn(m_written)};
        m_reader.reportUnknownKeys(Severity::Warning);
        return action;
    }

private:
    const Node &text(const QString &key) { return m_reader.required(key, Node::Kind::Text); }

    OperationAction readAction(const Node &type)
    {
        using Self = OperationReader;
        static const QMap<QString, OperationAction (Self::*)()> readers{
            {"CreateModel", &Self::createModel},
            {"RenameModel", &Self::renameModel},
            {"DeleteModel", &Self::deleteModel},
            {"CreateField", &Self::createField},
            {"AddField", &Self::addField},
            {"RenameField", &Self::renameField},
            {"DeleteField", &Self::deleteField},
            {"CreateIndex", &Self::createIndex},
            {"DeleteIndex", &Self::deleteIndex},
            {"SetFieldType", &Self::setFieldType},
            {"SetFieldMaxLength", &Self::setMaxLength},
            {"DropFieldMaxLength", &Self::dropMaxLength},
            {"RawSQL", &Self::rawSql},
        };
        if (type.text == u"AddField")
            m_reading.notePublished(type.span);
        if (const auto reader = readers.value(type.text))
            return (this->*reader)();
        if (type.exists())
            m_reading.refuseWord(type, Tr::tr("\"%1\" is not an operation"), readers.keys());
        m_failed = true;
        return {};
    }

    void fail(const Span &span, const QString &message)
    {
        m_reading.refuse(span, message);
        m_failed = true;
    }

    OperationAction createModel() { return CreateModel{readModel(m_reader, m_reading)}; }
    OperationAction renameModel() { return RenameModel{text("Old"), text("New")}; }
    OperationAction deleteModel() { return DeleteModel{text("Name")}; }
    OperationAction createField() { return newField("Model"); }
    OperationAction addField() { return newField("Name"); }
    OperationAction createIndex() { return CreateIndex{text("Model"), index()}; }
    OperationAction deleteIndex() { return DeleteIndex{text("Model"), index()}; }
    OperationAction setMaxLength() { return maxLength(m_reader.required("MaxLength", Node::Kind::Integer)); }
    OperationAction dropMaxLength() { return maxLength({}); }

    OperationAction newField(const QString &tableKey)
    {
        const Node &table = text(tableKey);
        const Node &written = m_reader.required("Field", Node::Kind::Map);
        const auto field = written.exists() ? readField(written, m_reading) : std::nullopt;
        m_failed |= !field;
        return CreateField{table, field.value_or(Field())};
    }

    OperationAction renameField() { return RenameField{text("TableName"), text("Old"), text("New")}; }

    OperationAction deleteField()
    {
        const Node &field = m_written["Field"];
        if (m_written["Model"].exists() || !field.exists())
            return DeleteField{text("Model"), text("Name")};
        m_reading.notePublished(field.span);
        MapReader fieldReader(m_reader.required("Field"), Tr::tr("this field"), m_reading.problems);
        const Node &column = fieldReader.required("Name", Node::Kind::Text);
        m_failed |= !fieldReader.ok();
        return DeleteField{text("Name"), column};
    }

    IndexDefinition index()
    {
        const Node &written = m_reader.required("Index", Node::Kind::Map);
        if (!written.exists())
            return {};
        MapReader reader(written, Tr::tr("this index"), m_reading.problems);
        const Node &unique = reader.optional("Unique", Node::Kind::Boolean);
        const Node &list = reader.required("Columns", Node::Kind::List);
        const auto columns = m_reading.readTexts(list);
        IndexDefinition index{written.span, reader.optional("Name", Node::Kind::Text).text,
                              columns.value_or(QStringList()), unique.boolean};
        std::ranges::transform(list.children, std::back_inserter(index.columnSpans), &Node::span);
        if (!reader.ok() || !columns)
            m_failed = true;
        else if (index.columns.isEmpty())
            fail(list.span, Tr::tr("An index needs at least one column"));
        else if (index.unique && index.name.isEmpty())
            fail(unique.span, Tr::tr("A unique index needs a name"));
        return index;
    }

    OperationAction setFieldType()
    {
        const Node &type = text("DbType");
        if (type.text == u"varchar" || type.text == u"choices")
            fail(type.span, Tr::tr("A field cannot be changed to type \"%1\" in place").arg(type.text));
        return SetFieldType{text("Model"), text("Name"), readType(type, m_reading)};
    }

    OperationAction maxLength(const Node &length)
    {
        m_failed |= !m_reading.checkInt32(length);
        return SetFieldMaxLength{text("Model"), text("Name"), length};
    }

    OperationAction rawSql()
    {
        // The newest releases have no MySQL backend, and write no text for it.
        return RawSql{m_reader.optional("StructureSafe", Node::Kind::Boolean).boolean,
                      {{Dialect::Sqlite, text("SQLite")},
                       {Dialect::Postgres, text("Postgres")},
                       {Dialect::MySql, m_reader.optional("MySQL", Node::Kind::Text)}}};
    }

    const Node &m_written;
    Reading &m_reading;
    MapReader m_reader;
    bool m_failed = false;
};

} // namespace

Operation readOperation(const Node &written, Reading &reading)
{
    return {written.span, OperationReader(written, reading).read()};
}

} // namespace migrascope::rorm

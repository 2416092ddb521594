#include "formats/rorm/reading/operation_reader.h"

#include "models/source/suggestion.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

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

    Operation::Action read()
    {
        Operation::Action action = readAction(text("Type"));
        if (!m_reader.ok() || m_failed)
            return Unreadable{stringsIn(m_written)};
        m_reader.reportUnknownKeys(Severity::Warning);
        return action;
    }

private:
    const Node &text(const QString &key) { return m_reader.required(key, Node::Kind::Text); }

    Operation::Action readAction(const Node &type)
    {
        using Self = OperationReader;
        static const QMap<QString, Operation::Action (*)(Self &)> readers{
            {"CreateModel",
             [](Self &self) -> Operation::Action { return CreateModel{readModel(self.m_reader, self.m_reading)}; }},
            {"RenameModel",
             [](Self &self) -> Operation::Action { return RenameModel{self.text("Old"), self.text("New")}; }},
            {"DeleteModel", [](Self &self) -> Operation::Action { return DeleteModel{self.text("Name")}; }},
            {"CreateField", [](Self &self) { return self.createField("Model"); }},
            {"AddField", [](Self &self) { return self.createField("Name"); }},
            {"RenameField", [](Self &self) { return self.renameField(); }},
            {"DeleteField", [](Self &self) { return self.deleteField(); }},
            {"CreateIndex",
             [](Self &self) -> Operation::Action { return CreateIndex{self.text("Model"), self.index()}; }},
            {"DeleteIndex",
             [](Self &self) -> Operation::Action { return DeleteIndex{self.text("Model"), self.index()}; }},
            {"SetFieldType", [](Self &self) { return self.setFieldType(); }},
            {"SetFieldMaxLength",
             [](Self &self) { return self.maxLength(self.m_reader.required("MaxLength", Node::Kind::Integer)); }},
            {"DropFieldMaxLength", [](Self &self) { return self.maxLength({}); }},
            {"RawSQL", [](Self &self) { return self.rawSql(); }},
        };
        if (type.text == u"AddField")
            m_reading.notePublished(type.span);
        if (const auto reader = readers.value(type.text))
            return reader(*this);
        if (type.exists())
            fail(type.span, Tr::tr("\"%1\" is not an operation").arg(type.text), didYouMean(type.text, readers.keys()));
        return {};
    }

    void fail(const Span &span, const QString &message, const QString &help = {})
    {
        m_reading.refuse(span, message, help);
        m_failed = true;
    }

    Operation::Action createField(const QString &tableKey)
    {
        const Node &table = text(tableKey);
        const Node &written = m_reader.required("Field", Node::Kind::Map);
        const auto field = written.exists() ? readField(written, m_reading) : std::nullopt;
        m_failed |= !field;
        return CreateField{table, field.value_or(Field())};
    }

    Operation::Action renameField() { return RenameField{text("TableName"), text("Old"), text("New")}; }

    Operation::Action deleteField()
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
        if (!reader.ok() || !columns)
            m_failed = true;
        else if (index.columns.isEmpty())
            fail(list.span, Tr::tr("An index needs at least one column"));
        else if (index.unique && index.name.isEmpty())
            fail(unique.span, Tr::tr("A unique index needs a name"));
        return index;
    }

    Operation::Action setFieldType()
    {
        const Node &type = text("DbType");
        if (type.text == u"varchar" || type.text == u"choices")
            fail(type.span, Tr::tr("A field cannot be changed to type \"%1\" in place").arg(type.text));
        return SetFieldType{text("Model"), text("Name"), readType(type, m_reading)};
    }

    Operation::Action maxLength(const Node &length)
    {
        m_failed |= !m_reading.checkInt32(length);
        return SetFieldMaxLength{text("Model"), text("Name"), length};
    }

    Operation::Action rawSql()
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

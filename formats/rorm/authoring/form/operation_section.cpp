#include "formats/rorm/authoring/form/operation_section.h"

#include "formats/rorm/authoring/vocabulary/skeletons.h"
#include "formats/rorm/authoring/vocabulary/words.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

class SectionBuilder {
public:
    SectionBuilder(const Workbench &bench, const Controls &controls, const Surroundings &around)
        : m_bench(bench), m_controls(controls), m_around(around)
    {
    }

    FormSection build(const TomlPath &path)
    {
        const TomlNode &operation = m_controls.at(path);
        const QString model = m_bench.modelOf(operation);
        const Word word = operationWord(operation["Type"].text);
        m_table = m_around.schema.table(model);
        m_dropsIndex = word.name == u"DeleteIndex";
        m_section.span = operation.extent();
        m_section.actions = m_controls.itemActions(path, Tr::tr("Remove operation"));
        if (word.summary.isEmpty()) {
            m_section.title = Tr::tr("Unknown operation");
            m_section.note = Tr::tr("Give it a Type in the text, or remove it.");
            return m_section;
        }
        m_section.title = titleOf(word, operation, model);
        m_section.note = word.name + ": " + word.help;
        addKeys(path, Place::Operation);
        return m_section;
    }

private:
    using Kind = FormField::Kind;

    QString titleOf(const Word &word, const TomlNode &operation, const QString &model) const
    {
        const TomlNode &index = operation["Index"];
        const QString &indexName = index["Name"].exists() ? index["Name"].text : index["Columns"][0].text;
        QString column = index.exists() ? indexName : operation["Field"]["Name"].text;
        for (const Key &key : keysOf(Place::Operation, operation, m_controls.spelling()))
            column = key.content == Content::Column ? operation[key.name].text : column;
        const QString subject = column.isEmpty() ? model : model + '.' + column;
        return subject.isEmpty() ? word.summary : word.summary + ": " + subject;
    }

    void addKeys(const TomlPath &path, Place place)
    {
        for (const Key &key : keysOf(place, m_controls.at(path), m_controls.spelling())) {
            if (key.place == Place::Field && key.content == Content::Tables)
                addFieldGrid(path / key.name);
            else if (key.content == Content::Columns)
                addColumnGrid(path / key.name);
            else if (key.content == Content::Table && key.place != Place::Source)
                addTable(path / key.name, key);
            else if (!key.label.isEmpty())
                m_section.fields << scalar(path, key);
        }
    }

    void addTable(const TomlPath &path, const Key &key)
    {
        if (!m_controls.at(path).isTable()) {
            const Node start = Skeletons(m_controls.spelling()).table(key.place);
            m_section.actions.prepend(
                {FormAction::Role::Other, Tr::tr("Add \"%1\"").arg(key.name), key.help,
                 m_controls.edit([path, start](TomlEditor &editor) { editor.set(path, start); })});
        } else if (key.place == Place::Field) {
            const FieldControls field(m_controls, m_around.after, path);
            m_section.fields << field.name() << field.type(typeChoices()) << field.annotations();
        } else if (key.place == Place::Index && m_dropsIndex) {
            m_section.fields << indexPicker(path, key);
        } else {
            addKeys(path, key.place);
        }
    }

    FormField scalar(const TomlPath &path, const Key &key) const
    {
        switch (key.content) {
        case Content::Model:
            return m_controls.scalar(path, key, nameKind(), m_around.before.models);
        case Content::Column:
            return m_controls.scalar(path, key, nameKind(), columnNames());
        case Content::ChangedType:
            return m_controls.scalar(path, key, Kind::Choice,
                                     namesOf(changedTypeWords(m_controls.spelling(), m_bench.loaded().engine)));
        case Content::Flag:
            return m_controls.scalar(path, key, Kind::Flag);
        case Content::Sql:
            return m_controls.scalar(path, key, Kind::Lines);
        default:
            return m_controls.scalar(path, key, Kind::Text);
        }
    }

    /// After SQL that could not be followed, there may be more names than are known.
    Kind nameKind() const { return m_around.schema.isCertain() ? Kind::Choice : Kind::Text; }
    QStringList columnNames() const { return m_table ? m_table->columnNames() : QStringList(); }

    QStringList typeChoices() const { return namesOf(typeWords(m_controls.spelling(), m_bench.loaded().engine)); }

    void addFieldGrid(const TomlPath &list)
    {
        const QStringList types = typeChoices();
        FormGrid grid{.headings = {Tr::tr("Name"), Tr::tr("Type"), Tr::tr("Annotations")}};
        QStringList names;
        for (int i = 0; i < m_controls.at(list).count(); ++i) {
            const FieldControls field(m_controls, m_around.after, list / i);
            grid.rows << FormRow{m_controls.at(list / i).extent(),
                                 {field.name(), field.type(types), field.summary()},
                                 field.annotations(),
                                 m_controls.itemActions(list / i, Tr::tr("Remove field"))};
            names << grid.rows.last().cells.first().value;
        }
        const Node fresh = Skeletons(m_controls.spelling()).field(freeName("new_field", names), "varchar");
        grid.actions << m_controls.appending(list, Tr::tr("Add field"), fresh);
        m_section.grid = std::move(grid);
    }

    void addColumnGrid(const TomlPath &list)
    {
        FormGrid grid{.headings = {Tr::tr("Column")}};
        QStringList unused = columnNames();
        for (int i = 0; i < m_controls.at(list).count(); ++i) {
            const TomlNode &item = m_controls.at(list / i);
            const FormField cell{.kind = nameKind(),
                                 .label = Tr::tr("Column"),
                                 .value = item.text,
                                 .choices = columnNames(),
                                 .span = item.span};
            const auto setColumn = [path = list / i](TomlEditor &editor, const QString &name) {
                editor.set(path, textNode(name));
                return QString();
            };
            grid.rows << FormRow{item.span,
                                 {m_controls.settable(cell, setColumn)},
                                 {},
                                 m_controls.itemActions(list / i, Tr::tr("Remove column"))};
            unused.removeAll(item.text);
        }
        grid.actions << m_controls.appending(list, Tr::tr("Add column"), textNode(unused.value(0)));
        m_section.grid = std::move(grid);
    }

    FormField indexPicker(const TomlPath &path, const Key &key) const
    {
        const TomlNode &written = m_controls.at(path);
        IndexDefinition present{.name = written["Name"].text, .unique = written["Unique"].text == flagText(true)};
        std::ranges::transform(written["Columns"].children, std::back_inserter(present.columns), &TomlNode::text);
        const QString table = m_table ? m_table->name : QString();
        QMap<QString, IndexDefinition> indexes;
        for (const IndexDefinition &index : m_table ? droppableIndexesOf(*m_table) : QList<IndexDefinition>())
            indexes.insert(index.sqlName(table), index);
        const bool isBlank = present.name.isEmpty() && present.columns.join(QString()).isEmpty();
        const FormField field{.kind = Kind::Choice,
                              .label = Tr::tr("Index"),
                              .value = isBlank ? QString() : present.sqlName(table),
                              .choices = indexes.keys(),
                              .help = key.help,
                              .span = written.extent()};
        return m_controls.settable(field, [path, indexes](TomlEditor &editor, const QString &name) {
            const IndexDefinition index = indexes.value(name);
            Node value = mapNode({{"Name", textNode(index.name)},
                                  {"Columns", tomlTexts(index.columns)},
                                  {"Unique", flagNode(index.unique)}});
            std::erase_if(value.children, [](const Node &entry) {
                return entry.isText() ? entry.text.isEmpty() : entry.isScalar() && !entry.boolean;
            });
            editor.set(path, value);
            return QString();
        });
    }

    const Workbench &m_bench;
    const Controls &m_controls;
    const Surroundings &m_around;
    TablePtr m_table;
    bool m_dropsIndex = false;
    FormSection m_section;
};

} // namespace

FormSection operationSection(const Workbench &bench, const Controls &controls, const TomlPath &path,
                             const Surroundings &around)
{
    return SectionBuilder(bench, controls, around).build(path);
}

} // namespace migrascope::rorm

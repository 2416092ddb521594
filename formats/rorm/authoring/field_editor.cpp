#include "formats/rorm/authoring/field_editor.h"

#include "formats/rorm/authoring/vocabulary/annotations.h"
#include "formats/rorm/authoring/vocabulary/skeletons.h"

namespace migrascope::rorm {

std::optional<TomlPath> FieldEditor::pathOf(Annotation::Kind kind) const
{
    const std::vector<Node> &annotations = m_editor.valueAt(list()).children;
    const auto found =
        std::ranges::find_if(annotations, [&](const Node &each) { return annotationNamed(each["Type"].text) == kind; });
    if (found == annotations.end())
        return std::nullopt;
    return list() / static_cast<int>(found - annotations.begin());
}

void FieldEditor::put(Annotation::Kind kind, const Node &value)
{
    if (const auto path = pathOf(kind))
        return value.exists() ? m_editor.set(*path / "Value", value) : m_editor.remove(*path / "Value");
    std::vector<std::pair<QString, Node>> entries{{"Type", textNode(nameOf(kind, m_spelling))}};
    if (value.exists())
        entries.emplace_back("Value", value);
    m_editor.insert(list() / placeFor(kind, m_editor.valueAt(list()), m_dialect), mapNode(entries));
}

void FieldEditor::add(Annotation::Kind kind)
{
    put(kind, Skeletons(m_spelling).annotation(kind)["Value"]);
}

void FieldEditor::remove(Annotation::Kind kind)
{
    if (const auto path = pathOf(kind))
        m_editor.remove(*path);
}

void FieldEditor::setType(const QString &type)
{
    m_editor.set(m_path / "Type", textNode(type));
    if (const auto needed = annotationNeededBy(type); needed && !pathOf(*needed))
        add(*needed);
    for (const Annotation::Kind kind : {Annotation::Kind::MaxLength, Annotation::Kind::Choices}) {
        if (!suits(kind, type))
            remove(kind);
    }
}

void FieldEditor::referTo(const Table &table, const Column &column)
{
    constexpr auto kind = Annotation::Kind::ForeignKey;
    const auto path = pathOf(kind);
    if (path && m_editor.valueAt(*path / "Value").isMap()) {
        m_editor.set(*path / "Value" / "TableName", textNode(table.name));
        m_editor.set(*path / "Value" / "ColumnName", textNode(column.name));
    } else {
        Node key = Skeletons(m_spelling).table(Place::ForeignKey);
        key.children.at(0).text = table.name;
        key.children.at(1).text = column.name;
        put(kind, key);
    }

    // Raw SQL can leave a column with a type that rorm has no name for.
    const bool isPublished = m_spelling == Spelling::Published;
    const QString type = isPublished ? publishedTypes().key(column.type, column.type) : column.type;
    if (type == m_editor.valueAt(m_path / "Type").text ||
        !(typeNames().contains(type) || (isPublished && publishedTypes().contains(type))))
        return;
    if (const qint64 length = column.properties.value(nameOf(Annotation::Kind::MaxLength)).toLongLong(); length > 0)
        put(Annotation::Kind::MaxLength, numberNode(length));
    setType(type);
}

} // namespace migrascope::rorm

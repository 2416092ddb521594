#include "formats/revisium/authoring/form/field_details.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/assist/glossary.h"
#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/server_check.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

using Keywords = tl::expected<Node, QString>;
/// Gives the keywords to set for what the user has entered.
using ToKeywords = std::function<Keywords(const QString &value)>;

/// Going back to the type from before the entry brings back all that went with it.
Node retyped(const TableEditor &table, const Path &path, const QString &type)
{
    const Node &current = nodeAt(table.schema(), path);
    const Node &earlier = table.earlier(path);
    Node node = earlier.isMap() && typeNameOf(earlier) == type ? earlier : newField(type, table.spelling());
    for (const QString &keyword : annotationKeywords())
        setMember(node, keyword, current[keyword]);
    const QStringList order = keysOf(current);
    if (std::ranges::all_of(node.children, [&](const Node &each) { return order.contains(each.key); }))
        std::ranges::sort(node.children, {}, [&](const Node &each) { return order.indexOf(each.key); });
    return node;
}

class KeywordControls {
public:
    KeywordControls(const TableEditorPtr &table, const Path &path)
        : m_table(table), m_path(path), m_node(nodeAt(table->schema(), path))
    {
    }

    /// An empty text removes the keyword.
    FormField text(FormField::Kind kind, const QString &label, const QString &keyword,
                   const QStringList &choices = {}) const
    {
        FormField field = control(
            kind, label, keyword,
            [=](const QString &value) -> Keywords {
                if (kind == FormField::Kind::Choice && !value.isEmpty() && !choices.contains(value))
                    return tl::make_unexpected(Tr::tr("\"%1\" is not one of the choices").arg(value));
                return mapNode({{keyword, value.isEmpty() ? Node() : textNode(value)}});
            },
            m_node[keyword].text);
        field.choices = choices;
        if (kind == FormField::Kind::Choice) {
            field.choices = QStringList{QString()} + choices + QStringList{field.value};
            field.choices.removeDuplicates();
        }
        return field;
    }

    FormField flag(const QString &label, const QString &keyword) const
    {
        return control(
            FormField::Kind::Flag, label, keyword,
            [=](const QString &value) { return mapNode({{keyword, value == u"true" ? flagNode(true) : Node()}}); },
            m_node[keyword].boolean ? "true" : "false");
    }

    FormField defaultValue(const QString &type) const
    {
        const bool isMandatory = m_table->spelling() == Spelling::Released;
        const auto toKeywords = [=](const QString &value) -> Keywords {
            Node parsed = textNode(value);
            if (type != u"string" && value.trimmed().isEmpty()) {
                parsed = isMandatory ? zeroOf(type) : Node();
            } else if (type != u"string") {
                const Document document = parseJson(Span::whole(SourceFile::fromBytes({}, value.toUtf8())));
                parsed = document.root;
                const bool fits = type == u"number" ? parsed.isNumber() : parsed.kind == zeroOf(type).kind;
                if (document.error || !fits)
                    return tl::make_unexpected(Tr::tr(R"("%1" is not a value of type "%2")").arg(value, type));
            }
            return mapNode({{"default", parsed}});
        };
        FormField field = control(type == u"boolean" ? FormField::Kind::Flag : FormField::Kind::Text, Tr::tr("Default"),
                                  "default", toKeywords, m_node["default"].text);
        if (type == u"boolean")
            field.value = m_node["default"].boolean ? "true" : "false";
        if (m_table->isNormalised()) {
            field.set = nullptr;
            field.help = Tr::tr("An update resets every default of the table to an empty text, 0 or false.");
        }
        return field;
    }

    FormField allowedValues() const
    {
        FormField field = control(FormField::Kind::Lines, Tr::tr("Allowed values"), "enum",
                                  [](const QString &value) {
                                      Node list = listNode();
                                      for (const QString &line : value.split('\n', Qt::SkipEmptyParts))
                                          list.children.push_back(textNode(line == u"\"\"" ? QString() : line));
                                      return mapNode({{"enum", list.children.empty() ? Node() : list}});
                                  },
                                  {});
        const auto fitsOnALine = [](const Node &each) {
            return each.isText() && !each.text.contains('\n') && each.text != u"\"\"";
        };
        QStringList lines;
        for (const Node &each : m_node["enum"].children)
            lines << (fitsOnALine(each) && !each.text.isEmpty() ? each.text : each.toJson());
        field.value = lines.join('\n');
        field.help = Tr::tr("One on each line, and \"\" for the empty text. With none, any text will do.");
        if (!std::ranges::all_of(m_node["enum"].children, fitsOnALine))
            field.set = nullptr;
        return field;
    }

    FormField formula() const
    {
        return control(
            FormField::Kind::Code, Tr::tr("Formula"), "x-formula",
            [old = m_node["x-formula"]](const QString &value) {
                if (value.trimmed().isEmpty())
                    return old.exists() ? mapNode({{"readOnly", {}}, {"x-formula", {}}}) : mapNode();
                Node formula = old.isMap() ? old : newFormula(value);
                setMember(formula, "expression", textNode(value));
                return mapNode({{"readOnly", flagNode(true)}, {"x-formula", formula}});
            },
            m_node["x-formula"]["expression"].text);
    }

private:
    FormField control(FormField::Kind kind, const QString &label, const QString &keyword, const ToKeywords &toKeywords,
                      const QString &value) const
    {
        FormField field{.kind = kind, .label = label, .value = value, .help = keywordMeaning(keyword)};
        field.span = m_table->spanOf(m_node[keyword]);
        field.set = [table = m_table, path = m_path, toKeywords](const QString &entered) {
            return toKeywords(entered).and_then(
                [&](const Node &keywords) { return table->edit({FieldChange::Kind::SetKeywords, path, keywords}); });
        };
        return field;
    }

    const TableEditorPtr &m_table;
    const Path &m_path;
    const Node &m_node;
};

} // namespace

FormField typeControl(const TableEditorPtr &table, const Path &path)
{
    const Node &node = nodeAt(table->schema(), path);
    FormField field{.kind = FormField::Kind::Choice, .label = Tr::tr("Type"), .value = typeNameOf(node)};
    field.choices = fieldTypes(table->spelling()) << field.value;
    field.choices.removeDuplicates();
    field.help = wordMeaning("type", field.value);
    field.span = table->spanOf(node[node["type"].exists() ? "type" : "$ref"]);
    field.set = [table, path, current = field.value](const QString &type) -> EditResult {
        if (type == current)
            return Edit();
        if (!fieldTypes(table->spelling()).contains(type))
            return tl::make_unexpected(Tr::tr("\"%1\" is not a type of field").arg(type));
        // The server takes a file for an object, and leaves the value as it is when one object replaces another.
        const QStringList pair{typeNameOf(table->earlier(path)), type};
        if (table->isNormalised() && pair.contains("object") && pair.contains("file"))
            return tl::make_unexpected(Tr::tr(
                "Revisium cannot convert rows between an object and a file; remove the field and add a new one"));
        return table->edit({FieldChange::Kind::Replace, path, retyped(*table, path, type)});
    };
    return field;
}

FormField foreignKeyControl(const TableEditorPtr &table, const Path &path)
{
    const Node &node = nodeAt(table->schema(), path);
    const QString label = Tr::tr("Foreign key");
    if (typeNameOf(node) != u"string" && !node["foreignKey"].exists())
        return {.label = label, .help = Tr::tr("Only a string can be a foreign key.")};
    return KeywordControls(table, path).text(FormField::Kind::Choice, label, "foreignKey", table->tables());
}

QList<FormField> detailControls(const TableEditorPtr &table, const Path &path)
{
    using enum FormField::Kind;
    const Node &node = nodeAt(table->schema(), path);
    if (!node.isMap())
        return {};
    const QString type = typeNameOf(node);
    const bool isScalar = zeroOf(type).exists();
    const KeywordControls controls(table, path);
    QList<FormField> fields;
    if (isScalar)
        fields << controls.defaultValue(type);
    fields << controls.text(Text, Tr::tr("Description"), "description")
           << controls.text(Text, Tr::tr("Title"), "title");
    if (type == u"string")
        fields << controls.allowedValues() << controls.text(Code, Tr::tr("Pattern"), "pattern")
               << controls.text(table->spelling() == Spelling::Released ? Choice : Text, Tr::tr("Format"), "format",
                                serverWords("format"))
               << controls.text(Choice, Tr::tr("Content type"), "contentMediaType", serverWords("contentMediaType"));
    if (isScalar && !path.isEmpty())
        fields << controls.formula() << controls.flag(Tr::tr("Read only"), "readOnly");
    if (!path.isEmpty())
        fields << controls.flag(Tr::tr("Deprecated"), "deprecated");
    return fields;
}

} // namespace migrascope::revisium

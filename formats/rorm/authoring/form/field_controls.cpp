#include "formats/rorm/authoring/form/field_controls.h"

#include "formats/rorm/authoring/field_editor.h"
#include "formats/rorm/authoring/vocabulary/annotations.h"
#include "formats/rorm/authoring/vocabulary/skeletons.h"
#include "formats/rorm/authoring/vocabulary/words.h"
#include "formats/rorm/authoring/workbench.h"
#include "models/source/tr.h"

#include <limits>

namespace migrascope::rorm {
namespace {

/// How a form shows a text with nothing in it, where an empty control means that there is none.
constexpr auto shownEmptyText = R"("")";

QString shownText(const TomlNode &value)
{
    return value.shape == TomlNode::Shape::String && value.text.isEmpty() ? shownEmptyText : value.text;
}

QString meantText(const QString &shown)
{
    return shown == shownEmptyText ? QString() : shown;
}

QStringList shownItems(const TomlNode &list)
{
    QStringList texts;
    std::ranges::transform(list.children, std::back_inserter(texts), shownText);
    return texts;
}

QString targetText(const TomlNode &key)
{
    return key.exists() ? key["TableName"].text + '.' + key["ColumnName"].text : QString();
}

} // namespace

SchemaNames::SchemaNames(Schema source) : schema(std::move(source)), targets{QString()}
{
    for (const TablePtr &table : modelsIn(schema)) {
        models << table->name;
        for (const Column *column : keyColumnsOf(*table))
            targets << table->name + '.' + column->name;
    }
}

FieldControls::FieldControls(const Controls &controls, const SchemaNames &names, TomlPath path)
    : m_controls(controls), m_names(names), m_path(std::move(path)), m_field(controls.at(m_path))
{
}

FormField FieldControls::name() const
{
    return m_controls.scalar(m_path, keysOf(Place::Field, m_field, m_controls.spelling()).first(),
                             FormField::Kind::Text);
}

FormField FieldControls::type(const QStringList &types) const
{
    const Key key = keysOf(Place::Field, m_field, m_controls.spelling()).at(1);
    return m_controls.settable(m_controls.scalar(m_path, key, FormField::Kind::Choice, types),
                               [controls = m_controls, path = m_path](TomlEditor &editor, const QString &type) {
                                   FieldEditor(editor, path, controls.spelling(), controls.dialect()).setType(type);
                                   return QString();
                               });
}

FormField FieldControls::summary() const
{
    QStringList parts;
    for (const TomlNode &annotation : m_field["Annotations"].children) {
        const TomlNode &value = annotation["Value"];
        const QString detail = value["TableName"].exists() ? targetText(value)
                               : value.isList()            ? shownItems(value).join('|')
                               : value.isTable()           ? value["Name"].text
                                                           : shownText(value);
        parts << (annotation["Type"].text + ' ' + detail).simplified();
    }
    return {.label = Tr::tr("Annotations"), .value = parts.join(", ")};
}

TomlPath FieldControls::valuePath(Annotation::Kind kind) const
{
    const int place = placeOf(kind, m_field);
    return m_path / "Annotations" / (place < 0 ? m_field["Annotations"].count() : place) / "Value";
}

QList<FormField> FieldControls::annotations() const
{
    using enum Annotation::Kind;
    // Until the field has a type, it gets what needs no particular one.
    const QString &written = m_field["Type"].text;
    const QString type = typeWord(written).summary.isEmpty() ? "uuid" : written;
    const auto isShown = [&](Annotation::Kind kind) { return suits(kind, type) || placeOf(kind, m_field) >= 0; };
    QList<FormField> fields;
    if (isShown(MaxLength))
        fields << maxLength();
    if (isShown(Choices))
        fields << choices();
    for (const Annotation::Kind kind :
         {NotNull, Unique, PrimaryKey, AutoIncrement, AutoCreateTime, AutoUpdateTime, Index}) {
        if (isShown(kind))
            fields << flag(kind);
    }
    if (isShown(DefaultValue))
        fields << defaultValue();
    if (isShown(ForeignKey))
        fields << foreignKey();
    return placeOf(Index, m_field) < 0 ? fields : fields + indexDetails();
}

FormField FieldControls::annotationField(Annotation::Kind kind, FormField::Kind control, const QString &value) const
{
    const Word word = annotationWord(nameOf(kind, m_controls.spelling()));
    const int place = placeOf(kind, m_field);
    return {.kind = control,
            .label = word.summary,
            .value = value,
            .help = word.name + ": " + word.help,
            .span = place < 0 ? Span() : m_field["Annotations"][place].extent()};
}

FormField FieldControls::settable(Annotation::Kind kind, const FormField &field,
                                  std::function<Wish(const QString &)> wishOf) const
{
    const QString rival = placeOf(kind, m_field) < 0 ? rivalOf(kind, m_field, m_controls.spelling()) : QString();
    const bool isNeeded = annotationNeededBy(m_field["Type"].text) == kind;
    return m_controls.settable(field, [controls = m_controls, path = m_path, kind, rival, isNeeded,
                                       wishOf = std::move(wishOf)](TomlEditor &editor, const QString &text) {
        const Wish wish = text.isEmpty() ? Wish() : wishOf(text);
        if (!wish)
            return wish.error();
        if (!*wish && isNeeded)
            return Tr::tr("This type cannot do without \"%1\"").arg(nameOf(kind, controls.spelling()));
        if (*wish && !rival.isEmpty())
            return Tr::tr(R"(A field cannot have both "%1" and "%2")").arg(nameOf(kind, controls.spelling()), rival);
        FieldEditor fieldEditor(editor, path, controls.spelling(), controls.dialect());
        if (*wish)
            fieldEditor.put(kind, **wish);
        else
            fieldEditor.remove(kind);
        return QString();
    });
}

FormField FieldControls::flag(Annotation::Kind kind) const
{
    return settable(kind, annotationField(kind, FormField::Kind::Flag, flagText(placeOf(kind, m_field) >= 0)),
                    [](const QString &text) { return text == flagText(true) ? Wish(Node()) : Wish(); });
}

FormField FieldControls::maxLength() const
{
    constexpr auto kind = Annotation::Kind::MaxLength;
    return settable(kind, annotationField(kind, FormField::Kind::Text, valueOf(kind).text), [](const QString &text) {
        return Wish(typedValue(text, Node::Kind::Integer, 1, std::numeric_limits<qint32>::max()));
    });
}

FormField FieldControls::choices() const
{
    constexpr auto kind = Annotation::Kind::Choices;
    FormField field = annotationField(kind, FormField::Kind::Lines, shownItems(valueOf(kind)).join('\n'));
    field.placeholder = Tr::tr("One on each line");
    return settable(kind, field, [](const QString &lines) {
        QStringList texts = lines.split('\n', Qt::SkipEmptyParts);
        std::ranges::transform(texts, texts.begin(), meantText);
        return Wish(tomlTexts(texts));
    });
}

FormField FieldControls::defaultValue() const
{
    constexpr auto kind = Annotation::Kind::DefaultValue;
    const Node::Kind valueKind = defaultKindFor(m_field["Type"].text);
    FormField field = annotationField(kind, FormField::Kind::Text, shownText(valueOf(kind)));
    field.placeholder = Tr::tr("None");
    if (valueKind == Node::Kind::Text)
        field.help += ' ' + Tr::tr("For an empty text, write two double quotes.");
    field.choices = valueKind == Node::Kind::Boolean ? QStringList{flagText(false), flagText(true)}
                                                     : shownItems(valueOf(Annotation::Kind::Choices));
    if (!field.choices.isEmpty()) {
        field.kind = FormField::Kind::Choice;
        field.choices.prepend(QString());
    }
    return settable(kind, field, [valueKind](const QString &text) {
        using Limits = std::numeric_limits<qint64>;
        return Wish(typedValue(meantText(text), valueKind, Limits::min(), Limits::max()));
    });
}

QList<FormField> FieldControls::foreignKey() const
{
    constexpr auto kind = Annotation::Kind::ForeignKey;
    const TomlNode &value = valueOf(kind);
    FormField target = annotationField(kind, FormField::Kind::Choice, targetText(value));
    target.choices = m_names.targets;
    target.placeholder = Tr::tr("None");
    target.help = Tr::tr("The key that each value must exist in. The field takes that key's type.");
    const auto setTarget = [controls = m_controls, path = m_path, schema = m_names.schema](TomlEditor &editor,
                                                                                           const QString &text) {
        FieldEditor field(editor, path, controls.spelling(), controls.dialect());
        if (text.isEmpty())
            field.remove(Annotation::Kind::ForeignKey);
        // Either name may have a dot in it.
        for (qsizetype dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
            const TablePtr table = schema.table({}, text.first(dot));
            if (const Column *column = table ? table->column(text.sliced(dot + 1)) : nullptr)
                field.referTo(*table, *column);
        }
        return QString();
    };
    QList<FormField> fields{m_controls.settable(target, setTarget)};
    for (const Key &key : keysOf(Place::ForeignKey, value, m_controls.spelling())) {
        if (key.content == Content::Action && value.isTable())
            fields << m_controls.scalar(valuePath(kind), key, FormField::Kind::Choice, actionNames());
    }
    return fields;
}

QList<FormField> FieldControls::indexDetails() const
{
    constexpr auto kind = Annotation::Kind::Index;
    QList<FormField> fields;
    const TomlPath path = valuePath(kind);
    const QList<Key> keys = keysOf(Place::IndexAnnotation, {}, m_controls.spelling());
    fields << m_controls.settable(m_controls.scalar(path, keys.first(), FormField::Kind::Text),
                                  [path](TomlEditor &editor, const QString &name) {
                                      if (name.isEmpty())
                                          editor.remove(path);
                                      else if (editor.valueAt(path).isMap())
                                          editor.set(path / "Name", textNode(name));
                                      else
                                          editor.set(path, mapNode({{"Name", textNode(name)}}));
                                      return QString();
                                  });
    if (valueOf(kind).isTable())
        fields << m_controls.scalar(path, keys.at(1), FormField::Kind::Text);
    return fields;
}

} // namespace migrascope::rorm

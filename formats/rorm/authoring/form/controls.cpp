#include "formats/rorm/authoring/form/controls.h"

#include "models/source/tr.h"

#include <cmath>
#include <limits>

namespace migrascope::rorm {

Controls::Controls(TomlOutline outline, SourceFilePtr styleModel, Spelling spelling, Dialect dialect)
    : m_outline(std::make_shared<const TomlOutline>(std::move(outline))),
      m_styleModel(std::move(styleModel)),
      m_spelling(spelling),
      m_dialect(dialect)
{
}

MakeEdit Controls::edit(Change change) const
{
    return [file = m_outline->file, model = m_styleModel, change = std::move(change)] {
        TomlEditor editor(file, model);
        change(editor);
        return editor.finish();
    };
}

FormField Controls::settable(FormField field, Setter setter) const
{
    if (field.kind == FormField::Kind::Choice && !field.choices.contains(field.value))
        field.choices.prepend(field.value);
    if (field.kind == FormField::Kind::Flag)
        field.choices = QStringList{flagText(false), flagText(true)};
    const bool isClosed = field.kind == FormField::Kind::Choice || field.kind == FormField::Kind::Flag;
    field.set = [file = m_outline->file, model = m_styleModel, present = field.value, isClosed, choices = field.choices,
                 setter = std::move(setter)](const QString &value) -> EditResult {
        if (value == present)
            return Edit();
        if (isClosed && !choices.contains(value))
            return tl::make_unexpected(Tr::tr("\"%1\" is not one of the choices").arg(value));
        TomlEditor editor(file, model);
        const QString refusal = setter(editor, value);
        return refusal.isEmpty() ? editor.finish() : tl::make_unexpected(refusal);
    };
    return field;
}

FormField Controls::scalar(const TomlPath &path, const Key &key, FormField::Kind kind, const QStringList &choices) const
{
    const TomlNode &written = at(path / key.name);
    const bool isFlag = key.content == Content::Flag;
    const bool isNumber = key.content == Content::Length || key.content == Content::Number;
    const FormField field{.kind = kind,
                          .label = key.label,
                          .value = isFlag ? flagText(written.text == u"true") : written.text,
                          .choices = choices,
                          .help = key.help,
                          .span = written.exists() ? written.extent() : Span()};
    return settable(field, [path, key, isFlag, isNumber](TomlEditor &editor, const QString &text) {
        using Limits = std::numeric_limits<qint32>;
        const auto value = typedValue(text,
                                      isFlag     ? Node::Kind::Boolean
                                      : isNumber ? Node::Kind::Integer
                                                 : Node::Kind::Text,
                                      key.content == Content::Length ? 1 : Limits::min(), Limits::max());
        if (text.isEmpty() && !key.isRequired)
            editor.remove(path / key.name);
        else if (value)
            editor.set(path / key.name, *value);
        else
            return value.error();
        return QString();
    });
}

QList<FormAction> Controls::itemActions(const TomlPath &path, const QString &removeLabel) const
{
    const TomlPath list = path.first(path.size() - 1);
    const auto swapping = [&](int first) {
        const bool isPossible = first >= 0 && first + 1 < at(list).count();
        return isPossible ? edit([item = list / first](TomlEditor &editor) { editor.swapWithNext(item); }) : MakeEdit();
    };
    const int index = path.last().index;
    return {{FormAction::Role::MoveUp, Tr::tr("Move up"), {}, swapping(index - 1)},
            {FormAction::Role::MoveDown, Tr::tr("Move down"), {}, swapping(index)},
            {FormAction::Role::Remove, removeLabel, {}, edit([path](TomlEditor &editor) { editor.remove(path); })}};
}

FormAction Controls::appending(const TomlPath &list, const QString &label, const Node &item) const
{
    return {FormAction::Role::Add, label, {}, edit([path = list / at(list).count(), item](TomlEditor &editor) {
                editor.insert(path, item);
            })};
}

QString flagText(bool flag)
{
    return flag ? "true" : "false";
}

tl::expected<Node, QString> typedValue(const QString &text, Node::Kind kind, qint64 lowest, qint64 highest)
{
    bool isNumber = false;
    if (kind == Node::Kind::Integer) {
        const qint64 number = text.trimmed().toLongLong(&isNumber);
        if (isNumber && number >= lowest && number <= highest)
            return numberNode(number);
        return tl::make_unexpected(Tr::tr("\"%1\" is not a whole number between %2 and %3")
                                       .arg(text, QString::number(lowest), QString::number(highest)));
    }
    if (kind == Node::Kind::Real) {
        const double number = text.toDouble(&isNumber);
        if (isNumber && std::isfinite(number))
            return tomlReal(number);
        return tl::make_unexpected(Tr::tr("\"%1\" is not a number").arg(text));
    }
    return kind == Node::Kind::Boolean ? flagNode(text == flagText(true)) : textNode(text);
}

QString freeName(const QString &name, const QStringList &taken)
{
    QString free = name;
    for (int number = 2; taken.contains(free, Qt::CaseInsensitive); ++number)
        free = name + '_' + QString::number(number);
    return free;
}

} // namespace migrascope::rorm

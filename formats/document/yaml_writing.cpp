#include "formats/document/yaml_writing.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope {
namespace {

bool needsYamlEscape(QChar character)
{
    const char16_t code = character.unicode();
    return code < 0x20 || (code >= 0x7f && code <= 0x9f) || code == 0x2028 || code == 0x2029 || code == 0xfeff ||
           code >= 0xfffe;
}

bool canBePlain(const QString &text, bool isInFlow)
{
    // With the words and numbers of YAML 1.1, which many readers still follow.
    static const QRegularExpression otherType(
        R"(\A(?:null|true|false|yes|no|y|n|on|off|~|=|<<|[+.\d][\w.:+-]*|\d{4}-\d\d?-\d\d?[T ].*)\z)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression syntax(R"(\A[-?:,\[\]{}#&*!|>'"%@`\s]|: |\s#|[:\s]\z|\A\.\.\.)");
    static const QRegularExpression flowSyntax(R"([,\[\]{}?:])");
    return !text.isEmpty() && std::ranges::none_of(text, needsYamlEscape) && !text.contains(otherType) &&
           !text.contains(syntax) && !(isInFlow && text.contains(flowSyntax));
}

QString inDoubleQuotes(const QString &text)
{
    QString result;
    for (const QChar character : text) {
        if (character == u'"' || character == u'\\')
            result += u'\\' + QString(character);
        else if (character == u'\n')
            result += "\\n";
        else if (needsYamlEscape(character))
            result += QStringLiteral("\\u%1").arg(static_cast<int>(character.unicode()), 4, 16, QChar(u'0'));
        else
            result += character;
    }
    return u'"' + result + u'"';
}

QString yamlTextOf(const QString &text, const YamlStyle &style, bool isInFlow, char quote)
{
    if (style.isCautious || std::ranges::any_of(text, needsYamlEscape))
        return inDoubleQuotes(text);
    if (quote == 0 && canBePlain(text, isInFlow))
        return text;
    const bool troublesDouble = text.contains(u'"') || text.contains(u'\\');
    const bool troublesSingle = text.contains(u'\'');
    const bool takesSingle =
        troublesDouble == troublesSingle ? (quote == 0 ? style.quote : quote) == '\'' : troublesDouble;
    return takesSingle ? u'\'' + QString(text).replace(u'\'', "''") + u'\'' : inDoubleQuotes(text);
}

QString yamlKeyOf(const Node &child, const YamlStyle &style, bool isInFlow)
{
    return yamlTextOf(child.key, {.quote = style.quote}, isInFlow, 0) + u':';
}

QString blockChildrenOf(const Node &container, const YamlStyle &style, int column)
{
    QStringList children;
    for (const Node &child : container.children)
        children << yamlBlockChild(child, container.isList(), style, column);
    return children.join(u'\n' + QString(column, u' '));
}

/// The first example of each habit counts.
struct YamlHabits {
    std::optional<int> indent;
    std::optional<int> listIndent;
    std::optional<int> itemIndent;
    int singleQuoteLead = 0;

    void learnFrom(const Node &node)
    {
        if (!node.span.isValid())
            return;
        const SourceFilePtr &file = node.span.file;
        if (node.isText() && !node.text.contains(u'\'') && !node.text.contains(u'"')) {
            const char opening = file->text().constData()[node.span.begin];
            singleQuoteLead += static_cast<int>(opening == '\'') - static_cast<int>(opening == '"');
        }
        if (!node.children.empty() && !isYamlFlow(node)) {
            const int column = yamlColumnOf(file, node.span.begin);
            const int depth = node.keySpan.isValid() ? column - yamlColumnOf(file, node.keySpan.begin) : -1;
            std::optional<int> &habit = node.isMap() ? indent : listIndent;
            if (!habit && depth >= static_cast<int>(node.isMap()))
                habit = depth;
            const int gap = node.children.front().span.begin - node.span.begin;
            if (!itemIndent && node.isList() && gap >= 2 &&
                node.children.front().span.start().line == node.span.start().line)
                itemIndent =
                    static_cast<int>(file->text().mid(node.span.begin + 1, gap - 1).count(' ') == gap - 1 ? gap : 2);
        }
        for (const Node &child : node.children)
            learnFrom(child);
    }
};

} // namespace

YamlStyle YamlStyle::of(const Node &written)
{
    YamlHabits habits;
    habits.learnFrom(written);
    const int indent = habits.indent.value_or(2);
    return {indent, habits.listIndent.value_or(indent), habits.itemIndent.value_or(2),
            habits.singleQuoteLead > 0 ? '\'' : '"'};
}

QString yamlInline(const Node &value, const YamlStyle &style, bool isInFlow, char quote)
{
    if (value.isText())
        return yamlTextOf(value.text, style, isInFlow, quote);
    if (!value.isMap() && !value.isList())
        return value.kind == Node::Kind::Real && !value.text.isEmpty() ? value.text : value.toJson();
    QStringList children;
    for (const Node &child : value.children)
        children << (value.isMap() ? yamlKeyOf(child, style, true) + u' ' : QString()) + yamlInline(child, style, true);
    return value.isMap() ? u'{' + children.join(", ") + u'}' : u'[' + children.join(", ") + u']';
}

std::optional<QString> yamlBlockLines(const QString &text, int column)
{
    const QString body = text.endsWith(u'\n') ? text.chopped(1) : text;
    const auto isRefused = [](QChar each) { return each != u'\n' && each != u'\t' && needsYamlEscape(each); };
    if (body.isEmpty() || body.front().isSpace() || body.back().isSpace() || std::ranges::any_of(body, isRefused))
        return std::nullopt;
    QString lines;
    for (const QString &line : body.split(u'\n'))
        lines += u'\n' + QString(line.isEmpty() ? 0 : column, u' ') + line;
    return lines;
}

QString yamlAfterKey(const Node &value, const YamlStyle &style, int column)
{
    if (!value.children.empty()) {
        const int inner = column + (value.isMap() ? style.indent : style.listIndent);
        return u'\n' + QString(inner, u' ') + blockChildrenOf(value, style, inner);
    }
    if (value.isText() && value.text.contains(u'\n') && !style.isCautious) {
        if (const auto lines = yamlBlockLines(value.text, column + style.indent))
            return (value.text.endsWith(u'\n') ? " |" : " |-") + *lines;
    }
    return u' ' + yamlInline(value, style, false);
}

QString yamlBlockChild(const Node &child, bool isItem, const YamlStyle &style, int column)
{
    if (!isItem)
        return yamlKeyOf(child, style, false) + yamlAfterKey(child, style, column);
    if (child.children.empty())
        return u'-' + yamlAfterKey(child, style, column);
    return QStringLiteral("-").leftJustified(style.itemIndent) +
           blockChildrenOf(child, style, column + style.itemIndent);
}

QString writeYaml(const Node &root, const YamlStyle &style)
{
    return (root.children.empty() ? yamlInline(root, style, false) : blockChildrenOf(root, style, 0)) + u'\n';
}

int yamlColumnOf(const SourceFilePtr &file, int offset)
{
    return file->positionAt(offset).column - 1;
}

bool isYamlFlow(const Node &written)
{
    const Span &span = written.span;
    return span.isValid() && span.file->text().constData()[span.begin] == (written.isMap() ? '{' : '[');
}

} // namespace migrascope

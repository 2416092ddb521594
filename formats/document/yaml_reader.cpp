#include "formats/document/tree_builder.h"
#include "formats/document/yaml_scalar.h"
#include "models/source/tr.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <sstream>

namespace migrascope {
namespace {

constexpr int mostAliasedNodes = 200'000;
constexpr char questionMask = '\x1f';

/// Thrown through the parser, which has no other way to be stopped.
struct YamlRefusal {
    Diagnostic diagnostic;
};

class YamlHandler : public YAML::EventHandler {
public:
    YamlHandler(SourceFilePtr file, bool isMasked) : m_file(std::move(file)), m_isMasked(isMasked) {}

    Node finish() { return m_builder.finish(); }

    Span spanAt(const YAML::Mark &mark) const
    {
        const int size = static_cast<int>(m_file->text().size());
        const int begin = std::clamp(mark.pos, 0, size);
        return {m_file, begin, std::min(begin + 1, size)};
    }

    void OnDocumentStart(const YAML::Mark & /*mark*/) override {}
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark &mark, YAML::anchor_t anchor) override
    {
        // An empty value is announced at the token that follows it.
        Node node{.kind = Node::Kind::Null, .span = {m_file, m_lastEnd, m_lastEnd}};
        const int at = spanAt(mark).begin;
        for (const QByteArray spelling : {"null", "Null", "NULL", "~"}) {
            const char next = m_file->text().mid(at + spelling.size(), 1).append(' ').at(0);
            const bool ends = QByteArray(" \t\r\n,]}").contains(next) || (next == ':' && m_builder.expectsKey());
            if (m_file->text().mid(at, spelling.size()) == spelling && ends) {
                node.span = {m_file, at, at + static_cast<int>(spelling.size())};
                node.text = spelling;
            }
        }
        add(std::move(node), anchor);
    }

    void OnScalar(const YAML::Mark &mark, const std::string &tag, YAML::anchor_t anchor,
                  const std::string &value) override
    {
        QString text = QString::fromStdString(value);
        if (m_isMasked)
            text.replace(questionMask, '?');
        std::optional<Node> scalar = yamlScalar(m_file, spanAt(mark).begin, text, tag == "?");
        if (!scalar)
            refuse(spanAt(mark), Tr::tr("Invalid YAML: this quote is never closed"));
        add(std::move(*scalar), anchor);
    }

    void OnAlias(const YAML::Mark &mark, YAML::anchor_t anchor) override
    {
        const auto found = m_anchored.find(anchor);
        if (found == m_anchored.end())
            refuse(spanAt(mark), Tr::tr("Invalid YAML: an alias stands inside the value that it names"));
        charge(found->second, static_cast<int>(m_openAnchors.size()), spanAt(mark));
        add(found->second, YAML::NullAnchor);
        m_lastEnd = spanAt(mark).end;
        while (m_lastEnd < m_file->text().size() && !QByteArray(" \t\r\n,]}").contains(m_file->text()[m_lastEnd]))
            ++m_lastEnd;
    }

    void OnSequenceStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override
    {
        open(Node::Kind::List, mark, anchor);
    }
    void OnMapStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override
    {
        open(Node::Kind::Map, mark, anchor);
    }
    void OnSequenceEnd() override { close('[', ']'); }
    void OnMapEnd() override
    {
        expandMergeKeys(*m_builder.current());
        close('{', '}');
    }

private:
    [[noreturn]] static void refuse(const Span &span, const QString &message)
    {
        throw YamlRefusal{Diagnostic::error(rule::syntax, span, message)};
    }

    static void expandMergeKeys(Node &map)
    {
        if (!map["<<"].isMap() && !map["<<"].isList())
            return;
        const Node merged = map["<<"];
        std::erase_if(map.children, [](const Node &child) { return child.key == "<<"; });
        for (const Node &source : merged.isList() ? merged.children : std::vector{merged}) {
            for (const Node &entry : source.children) {
                if (source.isMap() && !map[entry.key].exists())
                    map.children.push_back(entry);
            }
        }
    }

    /// Counts what an alias copies, since a few nested ones can stand for billions of values.
    void charge(const Node &node, int depth, const Span &alias)
    {
        if (depth > maximumDocumentDepth)
            throw YamlRefusal{TreeBuilder::tooDeep(alias)};
        if (++m_aliasedNodes > mostAliasedNodes)
            refuse(alias, Tr::tr("Aliases expand to more than the limit of %1 values").arg(mostAliasedNodes));
        for (const Node &child : node.children)
            charge(child, depth + 1, alias);
    }

    void add(Node node, YAML::anchor_t anchor)
    {
        m_lastEnd = std::max(m_lastEnd, node.span.end);
        if (anchor != YAML::NullAnchor)
            m_anchored[anchor] = node;
        if (m_builder.expectsKey())
            m_builder.key(node.text, node.span);
        else
            m_builder.add(std::move(node));
    }

    void open(Node::Kind kind, const YAML::Mark &mark, YAML::anchor_t anchor)
    {
        const int begin = skipYamlProperties(m_file->text(), spanAt(mark).begin);
        if (m_builder.expectsKey())
            refuse(spanAt(mark), Tr::tr("Invalid YAML: a key must be a single value"));
        if (!m_builder.open(kind, {m_file, begin, begin}))
            throw YamlRefusal{TreeBuilder::tooDeep(spanAt(mark))};
        m_openAnchors.push_back(anchor);
        m_lastEnd = std::max(m_lastEnd, begin);
    }

    void close(char opening, char closing)
    {
        const QByteArray &text = m_file->text();
        if (const int begin = m_builder.current()->span.begin; begin < text.size() && text[begin] == opening)
            m_lastEnd = std::max<int>(m_lastEnd, text.indexOf(closing, m_lastEnd) + 1);
        const Node &closed = m_builder.close(m_lastEnd);
        if (m_openAnchors.back() != YAML::NullAnchor)
            m_anchored[m_openAnchors.back()] = closed;
        m_openAnchors.pop_back();
    }

    SourceFilePtr m_file;
    bool m_isMasked;
    TreeBuilder m_builder;
    std::map<YAML::anchor_t, Node> m_anchored;
    std::vector<YAML::anchor_t> m_openAnchors;
    int m_lastEnd = 0;
    int m_aliasedNodes = 0;
};

Document parseText(const SourceFilePtr &file, const QByteArray &text, bool isMasked)
{
    YamlHandler handler(file, isMasked);
    std::optional<Diagnostic> error;
    try {
        std::istringstream stream(text.toStdString());
        YAML::Parser(stream).HandleNextDocument(handler);
    } catch (const YAML::Exception &exception) {
        const QString message = Tr::tr("Invalid YAML: %1").arg(QString::fromStdString(exception.msg));
        error = Diagnostic::error(rule::syntax, handler.spanAt(exception.mark), message);
    } catch (const YamlRefusal &refusal) {
        error = refusal.diagnostic;
    }
    return {handler.finish(), error};
}

} // namespace

/// yaml-cpp takes no lone CR for a line end, and ends a value in `{a: b ?? c}` at the question mark. It is given other
/// bytes in their place, so that no position moves.
Document parseYaml(const SourceFilePtr &file)
{
    QByteArray text = file->text();
    for (qsizetype at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
        if (text.constData()[at + 1] != '\n')
            text[at] = '\n';
    }
    Document document = parseText(file, text, false);
    if (!document.error || !text.contains('?') || text.contains(questionMask))
        return document;
    Document masked = parseText(file, text.replace('?', questionMask), true);
    return masked.error && masked.error->span.begin <= document.error->span.begin ? document : masked;
}

} // namespace migrascope

#include "formats/document/tree_builder.h"
#include "models/source/tr.h"

#include <toml++/toml.h>

namespace migrascope {
namespace {

class TomlConverter {
public:
    explicit TomlConverter(SourceFilePtr file) : m_file(std::move(file)) {}

    Span spanOf(const toml::source_region &region) const
    {
        const auto offset = [&](toml::source_position at) {
            return m_file->offsetAt({static_cast<int>(at.line), static_cast<int>(at.column)});
        };
        const int begin = offset(region.begin);
        return {m_file, begin, std::max(begin, offset(region.end))};
    }

    Document convertAll(const toml::table &root)
    {
        Node node = convert(root, 0);
        return m_error ? Document{{}, m_error} : Document{std::move(node)};
    }

private:
    Node convert(const toml::node &value, int depth)
    {
        Node node{.span = spanOf(value.source())};
        if (depth > maximumDocumentDepth) {
            m_error = TreeBuilder::tooDeep(node.span);
        } else if (const toml::table *table = value.as_table()) {
            node.kind = Node::Kind::Map;
            for (const auto &[key, entry] : *table) {
                Node &child = node.children.emplace_back(convert(entry, depth + 1));
                child.key = QString::fromUtf8(key.str());
                child.keySpan = spanOf(key.source());
            }
            std::ranges::stable_sort(node.children, {}, [](const Node &child) { return child.span.begin; });
        } else if (const toml::array *array = value.as_array()) {
            node.kind = Node::Kind::List;
            for (const toml::node &entry : *array)
                node.children.push_back(convert(entry, depth + 1));
        } else {
            fillScalar(node, value);
        }
        // The parser gives a table with a header the span of that header alone.
        for (const Node &child : node.children)
            node.span.end = std::max(node.span.end, child.span.end);
        return node;
    }

    static void fillScalar(Node &node, const toml::node &value)
    {
        node.kind = value.is_boolean()          ? Node::Kind::Boolean
                    : value.is_integer()        ? Node::Kind::Integer
                    : value.is_floating_point() ? Node::Kind::Real
                                                : Node::Kind::Text;
        node.text = value.is_string() ? QString::fromStdString(value.as_string()->get()) : node.span.text();
        node.boolean = value.is_boolean() && value.as_boolean()->get();
        node.integer = value.is_integer() ? value.as_integer()->get() : 0;
        node.real = value.is_floating_point() ? value.as_floating_point()->get() : static_cast<double>(node.integer);
    }

    SourceFilePtr m_file;
    std::optional<Diagnostic> m_error;
};

} // namespace

Document parseToml(const SourceFilePtr &file)
{
    TomlConverter converter(file);
    try {
        return converter.convertAll(toml::parse(std::string_view(file->text().constData(), file->text().size())));
    } catch (const toml::parse_error &error) {
        const QString cause = QString::fromUtf8(error.description()).remove("Error while parsing ");
        return {
            {},
            Diagnostic::error(rule::syntax, converter.spanOf(error.source()), Tr::tr("Invalid TOML: %1").arg(cause))};
    }
}

} // namespace migrascope

#pragma once

#include "models/source/span.h"

namespace migrascope {

/// Text in another language, such as SQL or an expression, that can say where each of its bytes stands in a file.
class Excerpt {
public:
    Excerpt() = default;
    /// Text that stands in the file as it is.
    explicit Excerpt(const Span &verbatim);
    /// The value of the JSON, TOML or YAML string written at `literal`, quotes or block header included.
    static Excerpt ofString(const Span &literal, const QString &value);
    /// Text that was put together from `origin`: every part of it points at the whole of that.
    static Excerpt derived(const Span &origin, const QByteArray &text);

    /// UTF-8.
    const QByteArray &text() const { return m_text; }
    const Span &span() const { return m_span; }
    Span spanOf(int begin, int end) const;
    Excerpt slice(int begin, int end) const;

private:
    /// From `offset` on, the text runs parallel to the file from `fileOffset` on.
    struct Run {
        int offset = 0;
        int fileOffset = 0;
    };

    int fileOffsetOf(int offset) const;

    QByteArray m_text;
    Span m_span;
    std::vector<Run> m_runs;
};

} // namespace migrascope

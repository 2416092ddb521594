#pragma once

#include "formats/depot/package/raw_sql.h"

namespace migrascope::depot {

/// SQL with its aliases and placeholders filled in. It is a text of its own, and knows the way back to the file.
class ExpandedSql {
public:
    using Filler = std::function<QString(const Substitution &)>;

    ExpandedSql(Excerpt written, const Filler &fill);

    Excerpt excerpt() const { return Excerpt(Span::whole(m_text)); }

    /// What was filled in maps to the whole of what it stands for. A place in another text stays as it is.
    Span inFile(const Span &span) const;
    /// With its fixes.
    Diagnostic inFile(Diagnostic problem) const;

private:
    struct Filling {
        Substitution written{};
        int begin = 0;
        int end = 0;
    };

    int writtenOffsetOf(int offset, bool isEnd) const;

    Excerpt m_written;
    QList<Filling> m_fillings;
    SourceFilePtr m_text;
};

/// A value of the same form as the one that a deployment gives the placeholder.
QString sampleOfPlaceholder(const QString &name);

} // namespace migrascope::depot

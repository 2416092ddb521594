#include "views/editor/styler.h"
#include "views/theme/colors.h"

#include <KSyntaxHighlighting/AbstractHighlighter>
#include <KSyntaxHighlighting/FoldingRegion>
#include <KSyntaxHighlighting/Format>
#include <KSyntaxHighlighting/Repository>
#include <KSyntaxHighlighting/State>
#include <KSyntaxHighlighting/Theme>
#include <QCoreApplication>
#include <ksyntaxhighlighting_version.h>

#include <utility>

namespace migrascope {

namespace {

namespace kf = KSyntaxHighlighting;

kf::Repository &kf6Repository()
{
    static auto *const repository = [] {
        auto *made = new kf::Repository;
        made->setParent(QCoreApplication::instance());
        return made;
    }();
    return *repository;
}

QString definitionNameOf(const Syntax &syntax)
{
    switch (syntax.language) {
    case Language::Toml:
        return QStringLiteral("TOML");
    case Language::Json:
        return QStringLiteral("JSON");
    case Language::Yaml:
        return QStringLiteral("YAML");
    case Language::Sql:
    case Language::None:
        break;
    }
    if (syntax.dialect == Dialect::MySql)
        return QStringLiteral("SQL (MySQL)");
    return syntax.dialect == Dialect::Postgres ? QStringLiteral("SQL (PostgreSQL)") : QStringLiteral("SQL");
}

/// The default themes write strings in red, which here means a problem.
kf::Theme themeFor(const QPalette &palette)
{
    const bool dark = isDark(palette);
    const kf::Theme theme =
        kf6Repository().theme(dark ? QStringLiteral("Atom One Dark") : QStringLiteral("Atom One Light"));
    return theme.isValid()
               ? theme
               : kf6Repository().defaultTheme(dark ? kf::Repository::DarkTheme : kf::Repository::LightTheme);
}

bool isProseStyle(kf::Theme::TextStyle style)
{
    using enum kf::Theme::TextStyle;
    return style == String || style == VerbatimString || style == SpecialString || style == Char ||
           style == SpecialChar || style == Comment || style == Documentation;
}

class Kf6Styler : public Styler, private kf::AbstractHighlighter {
public:
    Kf6Styler(const Syntax &syntax, const QPalette &palette) : m_commentColor(colorOf(Tone::Neutral, palette))
    {
        kf::AbstractHighlighter::setDefinition(kf6Repository().definitionForName(definitionNameOf(syntax)));
        kf::AbstractHighlighter::setTheme(themeFor(palette));
    }

    LineStyle style(const QString &line, int state) override
    {
        const kf::State after = highlightLine(line, m_states.at(state));
        m_line.state = m_numbers.value(after, static_cast<int>(m_states.size()));
        if (m_line.state == m_states.size()) {
            m_numbers.insert(after, m_line.state);
            m_states << after;
        }
        return std::exchange(m_line, {});
    }

private:
    void applyFormat(int offset, int length, const kf::Format &format) override
    {
        if (length == 0)
            return;
        if (isProseStyle(format.textStyle()))
            m_line.prose.append(TextRange{offset, length});
        // Only the loader says what is wrong: a definition calls errors much that its language allows.
        if (format.isDefaultTextStyle(theme()) || format.textStyle() == kf::Theme::Error)
            return;
        QTextCharFormat shown;
        // A theme's comments are too faint to review.
        if (format.textStyle() == kf::Theme::Comment)
            shown.setForeground(m_commentColor);
        else if (format.hasTextColor(theme()))
            shown.setForeground(format.textColor(theme()));
        if (format.isBold(theme()))
            shown.setFontWeight(QFont::Bold);
        if (format.isItalic(theme()))
            shown.setFontItalic(true);
        m_line.formats.append({offset, length, shown});
    }

    void applyFolding(int, int, kf::FoldingRegion region) override
    {
        m_line.regions << (region.type() == kf::FoldingRegion::Begin ? region.id() : -region.id());
    }

    QColor m_commentColor;
    LineStyle m_line;
    QList<kf::State> m_states{kf::State()};
    QHash<kf::State, int> m_numbers;
};

} // namespace

std::unique_ptr<Styler> createStyler(const Syntax &syntax, const QPalette &palette)
{
    return std::make_unique<Kf6Styler>(syntax, palette);
}

QString highlighterName()
{
    return QStringLiteral("KSyntaxHighlighting " KSYNTAXHIGHLIGHTING_VERSION_STRING);
}

} // namespace migrascope

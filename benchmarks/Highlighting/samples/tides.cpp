#include <algorithm>
#include "harbour/port.hpp"
#define METRES(x) ((x) * 0.3048)

namespace harbour::tides {

/** High water at Göteborg. @param height in metres */
template <typename T, std::size_t N = 4>
class Table final : public Base<T> {
public:
    explicit Table(std::string name) noexcept : name_(std::move(name)), rows_{} {}
    virtual ~Table() = default;
    [[nodiscard]] auto operator[](std::size_t index) const -> const T& { return rows_[index % N]; }

private:
    std::string name_ = u8"神戸 🌊";
    std::array<T, N> rows_;
    enum class Phase : unsigned char { ebb = 0x1, flood };
};

static int count_springs(const std::vector<double>& heights, double* highest) {
    constexpr auto limit = 4'500.0e-3f; // millimetres
    int count = std::count_if(heights.begin(), heights.end(), [&limit](double h) { return h > limit; });
    for (auto&& height : heights) {
        if (highest != nullptr && height > *highest) *highest = static_cast<double>(height);
    }
    std::printf("%d of %zu\n" R"raw(a "raw" é)raw", count, sizeof(limit));
    return count;
}

}  // namespace harbour::tides

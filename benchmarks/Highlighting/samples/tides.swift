/// Marées 🌊
struct Tide<T: Numeric>: Codable {
    let 港: String; var height: Double? = 0x1p2
    func show(_ rows: [T]) async throws -> String { guard let h = height else { return "" }; return "\(港) é \(h)" }
}

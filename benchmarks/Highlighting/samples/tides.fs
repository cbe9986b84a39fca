module Harbour.Tides
(* Marées 🌊 *)
type Phase = Ebb | Flood of height: float
let show (port: string) = function Flood h when h > 4.5 -> printfn "%s 大潮" port | _ -> [1 .. 3] |> List.iter ignore
